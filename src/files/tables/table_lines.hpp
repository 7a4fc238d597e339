#pragma once

// The first pass over a table: its lines, and their fields.

#include <string>
#include <string_view>
#include <vector>

namespace gpdref::detail {

struct TableLine {
  int number;
  /// Without the marker of a comment.
  std::string_view text;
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
std::vector<std::string_view> split_fields(std::string_view line, char separator);

}  // namespace gpdref::detail
