#pragma once

#include <string>
#include <vector>

#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

/// Gives one sentence for each kind of line that the reader passed over.
std::vector<std::string> notes_on_skipped_lines(const NumericTable& table);

struct XGrid {
  std::vector<Rational> points;
  std::vector<std::string> notes;
};

/// The file has one column, one row, or a column named x.
XGrid x_grid_in(const std::string& path);

}  // namespace gpdref::detail
