#pragma once

// Finds the names of a table's columns in the lines above its rows.

#include <span>
#include <string>
#include <vector>

#include "tables/table_lines.hpp"

namespace gpdref::detail {

struct Header {
  /// In lower case and without units; empty if no line names every column.
  std::vector<std::string> names{};
  const TableLine* line = nullptr;
  /// Without names: the number of a line that holds a known name all the same, or 0.
  int doubtful_line = 0;
};

/// How the rows of a table are laid out.
struct RowShape {
  char separator = ' ';
  /// The empty columns to the left of the table.
  int margin = 0;
  /// Up to the last cell that any row fills, and up to the last one that the first row delimits.
  int filled = 0;
  int delimited = 0;
};

/// The names on one line, if all its words make up one name for each column.
std::vector<std::string> names_on(const TableLine& line, const RowShape& shape);

/// The line that knows the most columns, or a list with one column on each line.
Header find_header(std::span<const TableLine> preamble, const RowShape& shape);

bool mean_the_same(const std::vector<std::string>& names, const std::vector<std::string>& others);

}  // namespace gpdref::detail
