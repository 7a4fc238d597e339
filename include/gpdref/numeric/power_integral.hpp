#pragma once

#include <vector>

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

/// (constant + slope · y)^exponent
struct LinearPower {
  Rational constant;  ///< The base at y = 0.
  Rational slope;     ///< The derivative of the base with respect to y.
  Rational exponent;  ///< May be negative or fractional.
};

/// ∫ Π factors dy from `from` to `to`, by Taylor series with a bound on their tails. Each factor
/// must be positive inside the interval and may vanish at an end. Where the integral diverges at an
/// end, with an exponent above −2, this is its finite part.
template <InexactNumber T>
T integrate_powers(const std::vector<LinearPower>& factors, const Rational& from,
                   const Rational& to);

}  // namespace gpdref
