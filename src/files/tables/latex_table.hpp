#pragma once

#include <string>

#include "gpdref/tables/table.hpp"

namespace gpdref::detail {

/// A tabular that needs no package. Its settings and notes are comments.
std::string render_latex(const Table& table);

}  // namespace gpdref::detail
