#pragma once

#include <cmath>

#include "gpdref/evolution/detail/taylor_step.hpp"
#include "numeric/fast_complex.hpp"
#include "numeric/wide_complex.hpp"

namespace gpdref::detail {

template <>
struct TaylorRules<WideComplex> {
  static constexpr bool bounds_growth = false;
  /// The terms that suffice at nearly every node of a contour. If all nodes stop there, the
  /// remainder is smooth in the spin, and no extrapolation amplifies it.
  static long fewest_terms(const Magnitude& eta, long tolerance_bits) {
    constexpr double spare_bits = 14;
    constexpr long spare_terms = 4;
    return std::lround((static_cast<double>(tolerance_bits) + spare_bits) / -eta.log2()) +
           spare_terms;
  }
  static int fewest_steps(const Magnitude& /*fall*/) { return 1; }
};

template <>
struct TaylorRules<FastComplex> {
  static constexpr bool bounds_growth = false;
  static long fewest_terms(const Magnitude& /*eta*/, long /*tolerance_bits*/) { return 0; }
  /// The series of a moment that falls by e^λ cancels by e^2λ, and this type does not track that.
  static int fewest_steps(const Magnitude& fall) {
    constexpr double most_fall = 3;
    return fall < Magnitude(1e3) ? static_cast<int>(std::ceil(fall.to_double() / most_fall)) : 1;
  }
};

}  // namespace gpdref::detail
