#pragma once

#include <string>

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// What would make the input table of a valid case more accurate, as a clause.
std::string advice_on_table(const Case& request);

}  // namespace gpdref::detail
