// The reader must refuse a table with an InputError, or give one that keeps its promises.

#include <cstdint>
#include <cstdlib>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace {

/// A cell that the reader has accepted must be a number, though it may be past a limit.
bool is_acceptable(const std::string& cell) {
  try {
    if (!cell.empty()) gpdref::Rational::parse(cell);
  } catch (const gpdref::InputError& error) {
    return std::string_view(error.what()).find("past the limit") != std::string_view::npos;
  }
  return true;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  gpdref::NumericTable table;
  try {
    table = gpdref::parse_table({reinterpret_cast<const char*>(data), size}, "fuzz");
  } catch (const gpdref::InputError&) {
    return 0;
  }
  if (table.rows.empty() || table.width() == 0) std::abort();
  if (!table.header.empty() && table.header.size() != table.rows[0].cells.size()) std::abort();
  for (const auto& row : table.rows) {
    if (row.cells.size() != table.rows[0].cells.size()) std::abort();
    for (const std::string& cell : row.cells) {
      if (!is_acceptable(cell)) std::abort();
    }
  }
  return 0;
}
