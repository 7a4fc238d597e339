// The reader must refuse a table with an InputError, or give one that keeps its promises.

#include <cstdint>
#include <cstdlib>

#include "gpdref/io/table_reader.hpp"
#include "gpdref/numeric/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const auto table = gpdref::parse_table({reinterpret_cast<const char*>(data), size}, "fuzz");
    if (table.rows.empty() || table.width() == 0) std::abort();
    if (!table.header.empty() && table.header.size() != table.rows[0].cells.size()) std::abort();
    for (const auto& row : table.rows) {
      if (row.cells.size() != table.rows[0].cells.size()) std::abort();
      for (const std::string& cell : row.cells) {
        if (!cell.empty()) gpdref::Rational::parse(cell);
      }
    }
  } catch (const gpdref::InputError& error) {
    // A cell that the reader has accepted must be a number, though it may be past a limit.
    if (std::string_view(error.what()).find("write a decimal") != std::string_view::npos)
      std::abort();
  }
  return 0;
}
