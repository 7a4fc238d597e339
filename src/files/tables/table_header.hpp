#pragma once

// Finds the names of a table's columns in the lines above its rows.

#include <span>
#include <string>
#include <vector>

#include "files/tables/table_lines.hpp"

namespace gpdref::detail {

struct Header {
  /// As written; empty if no line names every column.
  std::vector<std::string> names{};
  const TableLine* line = nullptr;
  /// Without names: the number of a line that holds a known name all the same, or 0.
  int doubtful_line = 0;
};

/// The names on one line, if all its words make up one name for each column.
std::vector<std::string> names_on(const TableLine& line, const TableLayout& layout);

/// The header is the line with the most known names, or a list with one column on each line.
Header find_header(std::span<const TableLine> preamble, const TableLayout& layout);

bool mean_the_same(const std::vector<std::string>& names, const std::vector<std::string>& others);

}  // namespace gpdref::detail
