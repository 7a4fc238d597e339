#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/series/polynomials.hpp"

namespace gpdref {

/// Evolves the input of `request` and gives its values. Throws InputError on bad input. Calls from
/// several threads are independent, whatever their precisions.
Result evolve(const Case& request);

}  // namespace gpdref
