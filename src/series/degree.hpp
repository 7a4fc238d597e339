#pragma once

// The choice of N_max for a limit. It depends on the case alone, never on the clock.

#include <vector>

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// The taper's rate is exact, but its factor and the size of the value take a few digits.
inline constexpr int spare_digits = 8;

/// The highest degree that the work allowed would reach.
int degree_in_reach(const Case& request);

/// The degree that the digits are expected to need, if a few seconds reach it.
int first_degree(const Case& request);

/// The degree to try after `nmax` gave `values`; `nmax` itself when nothing is to be gained.
int next_degree(const Case& request, int nmax, const std::vector<Value>& values);

}  // namespace gpdref::detail
