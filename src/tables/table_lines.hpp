#pragma once

// The first pass over a table: lines without comments, and their fields.

#include <string>
#include <string_view>
#include <vector>

namespace gpdref::detail {

struct TableLine {
  int number;
  std::string_view text;
  bool is_comment;
};

[[noreturn]] void fail_at_line(const std::string& source, int line, const std::string& message);

[[noreturn]] void fail_on_size(const std::string& source, int line);

/// Rewrites nested lists in braces or square brackets, in place, as one line for each innermost
/// list. Gives the line of the file at which each new line starts, or nothing if there are no
/// braces.
std::vector<int> flatten_braces(std::string& text, const std::string& source);

/// The lines that hold anything. `numbers` is what `flatten_braces` gave. Throws InputError as
/// soon as they pass a limit.
std::vector<TableLine> table_lines(std::string_view text, const std::vector<int>& numbers,
                                   const std::string& source, int most_rows);

bool is_comment(std::string_view line);

/// Whether a line starts with a number, whatever its separator.
bool starts_with_number(std::string_view line);

/// The fields between each `separator`, trimmed and unquoted. A space stands for any run of blanks.
std::vector<std::string_view> split_fields(std::string_view line, char separator);

/// The same without the empty fields that trailing separators and a spreadsheet's `margin` leave.
std::vector<std::string_view> cells_of(std::string_view line, char separator, int margin);

}  // namespace gpdref::detail
