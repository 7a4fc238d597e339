#pragma once

// The structure of a table: its lines, its rows and their cells.

#include <string>
#include <string_view>
#include <vector>

namespace gpdref::detail {

using Fields = std::vector<std::string_view>;

struct TableLine {
  int number;
  std::string_view text;  ///< The marker of a comment is left out.
  bool is_comment;
};

[[noreturn]] void fail_at_line(const std::string& source, int line, const std::string& message);

/// The lines that hold anything. A comment at the end of a line becomes one of its own, and so does
/// each innermost list of an array in brackets. They refer to `text`, which is rewritten for that.
/// Throws InputError as soon as they pass a limit.
std::vector<TableLine> table_lines(std::string& text, const std::string& source, int most_rows);

/// Whether a line starts with a number, whatever its separator.
bool starts_with_number(std::string_view line);

/// The fields between each `separator`, trimmed and unquoted. A space stands for any run of blanks.
Fields split_fields(std::string_view line, char separator);

/// Which lines of a table are rows, and how they divide into cells.
struct TableLayout {
  char separator = ' ';
  std::vector<int> rows{};  ///< Their positions among the lines; there is at least one.
  int margin = 0;           ///< The number of empty columns to the left of the table.
  int filled = 0;           ///< The columns beyond the margin, up to the last that any row fills.
  int delimited = 0;        ///< The same, with the empty columns that trailing separators make.

  /// The cells of a line beyond the margin, with any empty ones at its end.
  [[nodiscard]] Fields cells(const TableLine& line) const;
};

/// Throws InputError if there is no row, or if the table is past a limit.
TableLayout layout_of(const std::vector<TableLine>& lines, const std::string& source);

}  // namespace gpdref::detail
