#pragma once

#include "gpdref/io/options.hpp"
#include "gpdref/solver/case.hpp"

namespace gpdref::detail {

/// Makes the file of --input-table the input of `request`. Columns for the skewness and the scale
/// set those, or must agree with their options.
void read_input_table(Case& request, const Options& options);

}  // namespace gpdref::detail
