#include "files/tables/x_grid.hpp"

#include <fmt/format.h>

#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref {

std::vector<std::string> detail::notes_on_skipped_lines(const NumericTable& table) {
  std::vector<std::string> notes;
  if (!table.skipped_lines.empty()) {
    notes.push_back(fmt::format("Lines of text that were skipped: {}, from line {} on.",
                                table.skipped_lines.size(), table.skipped_lines[0]));
  }
  if (table.numbering_line > 0)
    notes.push_back(fmt::format("Line {} is taken as a header that numbers the columns.",
                                table.numbering_line));
  return notes;
}

detail::XGrid detail::x_grid_in(const std::string& path) {
  const NumericTable table = read_table(path, {.most_rows = limits::list_length});
  const std::optional<int> column = table.width() == 1 ? 0 : table.column("x");
  std::vector<Rational> grid;
  if (column) {
    for (const auto& row : table.rows) grid.push_back(table.number(row, *column));
  } else if (table.rows.size() == 1 && table.header.empty()) {
    for (int i = 0; i < table.width(); ++i) grid.push_back(table.number(table.rows[0], i));
  } else {
    throw InputError(
        fmt::format("{} has {} columns and none is named x; add a header, or keep only "
                    "the column of x",
                    table.source, table.width()));
  }
  return {std::move(grid), notes_on_skipped_lines(table)};
}

}  // namespace gpdref
