#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/series/polynomials.hpp"

namespace gpdref {

/// Evolves the input of `request` and gives its values. Throws InputError on bad input. Calls from
/// several threads are independent, whatever their precisions.
Result evolve(const Case& request);

/// The same at each of these momentum transfers, in place of that of the model.
Result evolve_at_transfers(const Case& request, const std::vector<Rational>& transfers);

}  // namespace gpdref
