#pragma once

// The real number types that the formulas are written for, and conversions between them.

#include <concepts>

#include "gpdref/numeric/concepts.hpp"

namespace gpdref {

/// The bits that an operation in T keeps on this thread.
template <class T>
long precision_of() {
  if constexpr (detail::Foreign<T>) {
    return NumberTraits<T>::precision();
  } else {
    return std::same_as<T, Double> ? DBL_MANT_DIG : working_precision();
  }
}

/// centre ± error as a T.
template <class T>
T from_ball(const Real& centre, const Magnitude& error = {}) {
  if constexpr (detail::Foreign<T>) {
    return T(centre.to_rational());
  } else if constexpr (std::same_as<T, Interval> || std::same_as<T, Complex>) {
    T result{Interval(centre)};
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
  if constexpr (detail::Foreign<T>) {
    return x;
  } else {
    return from_ball<T>(centre(x));
  }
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

namespace detail {

/// `formula.operator()<U>()` as a T. Our types take it from an enclosure with guard bits; a foreign
/// one stays within its own arithmetic.
template <class T, class Formula>
T carefully(const Formula& formula) {
  if constexpr (Foreign<T>) {
    return formula.template operator()<T>();
  } else {
    return rounded_from_interval<T>([&] { return formula.template operator()<Interval>(); });
  }
}

}  // namespace detail

}  // namespace gpdref
