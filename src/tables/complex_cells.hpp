#pragma once

// Complex numbers as C++, Fortran, Python, Julia, MATLAB and Mathematica print them.

#include <functional>
#include <string>
#include <string_view>

#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

/// Reads a table with `parse`, which knows only real numbers. A column that holds a complex cell
/// becomes two, whose names start with re and im.
NumericTable with_complex_cells(const std::string& text,
                                const std::function<NumericTable(std::string)>& parse);

}  // namespace gpdref::detail
