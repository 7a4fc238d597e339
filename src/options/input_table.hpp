#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"

namespace gpdref::detail {

/// Makes the file of --input-table the input of `request`. Columns for the skewness and the scale
/// set those, or must agree with their options.
void read_input_table(Case& request, const Options& options);

}  // namespace gpdref::detail
