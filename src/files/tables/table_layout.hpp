#pragma once

// Which lines of a table are rows, and how they divide into cells.

#include <string>
#include <vector>

#include "files/tables/table_lines.hpp"

namespace gpdref::detail {

struct TableLayout {
  char separator = ' ';
  /// The positions of the rows among the lines; at least one.
  std::vector<int> rows{};
  /// The empty columns to the left of the table.
  int margin = 0;
  /// Beyond those: up to the last cell that any row fills, and the last that any row delimits.
  int filled = 0;
  int delimited = 0;

  /// Those of a line beyond the margin, with any empty ones at its end.
  [[nodiscard]] std::vector<std::string_view> cells(const TableLine& line) const;
};

/// Throws InputError if there is no row, or if the table is past a limit.
TableLayout layout_of(const std::vector<TableLine>& lines, const std::string& source);

}  // namespace gpdref::detail
