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

/// The names on one line if they are as many as the columns, whatever labels and numbers them.
std::vector<std::string> names_on(const TableLine& line, const RowShape& shape);

/// The line that knows the most columns, or a list with one column on each line.
Header find_header(std::span<const TableLine> preamble, const RowShape& shape);

/// The canonical names of the variables and values among the words of a line.
std::vector<std::string> known_words(std::string_view line);

/// For a table without a header: the first line that speaks of columns in another order than
/// x, quark, gluon, or 0.
int line_against_default_order(std::span<const TableLine> preamble, int width);

}  // namespace gpdref::detail
