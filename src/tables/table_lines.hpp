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

/// Rewrites Mathematica's nested braces, in place, as one line for each innermost list.
/// Gives the line of the file at which each new line starts, or nothing if there are no braces.
std::vector<int> flatten_braces(std::string& text, const std::string& source);

/// The lines that hold anything. `numbers` is what `flatten_braces` gave.
std::vector<TableLine> table_lines(std::string_view text, const std::vector<int>& numbers);

/// The fields between each `separator`, trimmed and unquoted. A space stands for any run of blanks.
std::vector<std::string_view> split_fields(std::string_view line, char separator);

}  // namespace gpdref::detail
