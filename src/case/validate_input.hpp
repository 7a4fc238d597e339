#pragma once

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// Throws InputError unless the model, probe, table or functions of the case can give its result.
void validate_input(const Case& request);

}  // namespace gpdref::detail
