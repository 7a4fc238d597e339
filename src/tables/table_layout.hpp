#pragma once

// Which lines of a table are rows, and how they divide into cells.

#include <string>
#include <vector>

#include "tables/table_header.hpp"

namespace gpdref::detail {

struct TableLayout {
  RowShape shape{};
  /// By line.
  std::vector<bool> is_row{};
  int first_row = 0;
  /// The position of a line that only numbers the columns, or −1.
  int numbering = -1;

  /// Between blanks, the words that end a row are one cell.
  [[nodiscard]] std::vector<std::string_view> cells(const TableLine& line) const;
};

/// Throws InputError if there is no row, or if the lines have two readings.
TableLayout layout_of(const std::vector<TableLine>& lines, const std::string& source);

}  // namespace gpdref::detail
