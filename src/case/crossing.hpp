#pragma once

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// ln α_s at `q2` over α_s at the input scale, or 0 where the coupling is smaller than there.
double coupling_growth(const Case& request, const Rational& q2);

/// A lower bound of the power s with which the distributions of a case depart, like |x − ξ|^s, from
/// their value at x = ξ and the scale `q2`. They may have no value there unless it is positive.
double power_at_crossing(const Case& request, const Rational& q2);

/// How many times the spread of some extrapolations counts as their error. Where noise defeats them
/// they give little more than the partial sums, which move slowly if s is small.
double extrapolation_safety(double power);

}  // namespace gpdref::detail
