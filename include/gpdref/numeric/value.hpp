#pragma once

#include <string>

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

/// A computed number with its errors, which are absolute and kept apart.
struct Value {
  /// The number as computed, which the errors surround on both sides.
  Real centre;
  /// An enclosure's radius in certified arithmetic; otherwise an estimate.
  Magnitude rounding;
  /// The estimated distance to the limit of the sum, where that is what was asked for.
  Magnitude truncation;
  /// The estimated effect of an input that is known only by its values.
  Magnitude input{};
  /// The estimated error of the towers' contour integral.
  Magnitude quadrature{};

  /// The total absolute error: the four parts added linearly, not in quadrature.
  [[nodiscard]] Magnitude error() const { return rounding + truncation + input + quadrature; }
  /// The significant digits that the error leaves, at most `most`. An exact zero has them all.
  [[nodiscard]] int digits(int most) const;
  /// Whether a longer sum, or a finer contour, is what would lower the error.
  [[nodiscard]] bool is_led_by_truncation() const {
    return rounding + input < truncation + quadrature;
  }
};

/// Only for our types: a foreign number has no error, and so no digit that is known to hold.
template <detail::Native T>
Value to_value(const T& x) {
  return {centre(x), radius(x), {}};
}

/// The double nearest to the centre; the errors are dropped.
inline double to_double(const Value& x) { return to_double(x.centre); }

/// A value as it is printed.
struct PrintedValue {
  /// Off by at most one unit of its last digit; "0" where no digit is known.
  std::string number;
  /// Covers `number`, its decimal rounding included; "inf" where nothing is known.
  std::string error;
  /// The significant digits of `number`; 0 where none is known.
  int digits = 0;
};

/// Keeps the significant digits that the error leaves, at most `most_digits`.
PrintedValue print_value(const Value& value, int most_digits);

/// A bound in two digits, rounded up.
std::string print_bound(const Magnitude& bound);

}  // namespace gpdref
