#pragma once

// The distributions that need no series: at the input scale, and as Q² → ∞.

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"

namespace gpdref {

/// The input at each skewness and x of the case, by direct integration. The scale is `q02`.
Result input_distribution(const Case& request);

/// The limit Q² → ∞ at each skewness and x, normalised by the input's conserved momentum or quark
/// number. The points carry `q02`, the scale at which that is taken.
Result asymptotic_distribution(const Case& request);

}  // namespace gpdref
