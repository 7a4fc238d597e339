#pragma once

// The four number types that the formulas are written for, and conversions between them.

#include <concepts>

#include "gpdref/numeric/interval.hpp"
#include "gpdref/numeric/rational.hpp"
#include "gpdref/numeric/tracked.hpp"

namespace gpdref {

/// The bits that an operation in T keeps on this thread.
template <class T>
long precision_of() {
  return std::same_as<T, Double> ? DBL_MANT_DIG : working_precision();
}

/// centre ± error as a T.
template <class T>
T from_ball(const Real& centre, const Magnitude& error = {}) {
  if constexpr (std::same_as<T, Interval>) {
    Interval result(centre);
    widen(result, error);
    return result;
  } else if constexpr (std::same_as<T, Float>) {
    return Float(centre, error) * 1;  // rounds to the working precision
  } else {
    const double rounded = to_double(centre);
    return Double(detail::Binary64(rounded), error + distance(Real::from_double(rounded), centre));
  }
}

/// The centre of x, taken as exact.
template <class T>
T sharpened(const T& x) {
  return from_ball<T>(centre(x));
}

/// Runs `enclose`, which returns an Interval, with guard bits, and rounds its result to a T.
template <class T, class Function>
T rounded_from_interval(const Function& enclose) {
  const Interval x = [&] {
    const PrecisionScope scope(precision_of<T>() + 32);
    return enclose();
  }();
  return from_ball<T>(centre(x), radius(x));
}

}  // namespace gpdref
