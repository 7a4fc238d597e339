#pragma once

// Constants and functions, good to the working precision.

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

/// π at the precision of T, with its rounding error where T carries one.
template <InexactNumber T>
T pi();

/// Riemann's ζ(n), n ≥ 2.
template <InexactNumber T>
T riemann_zeta(int n);

/// base^exponent for base > 0; for an integer exponent, any base.
template <InexactNumber T>
T power(const T& base, const Rational& exponent);

/// As above for an exact base, which may also be zero when the exponent is not negative.
template <InexactNumber T>
T exact_power(const Rational& base, const Rational& exponent);

/// Euler's B(a, b) for a, b > 0.
template <Number T>
T beta_function(const Rational& a, const Rational& b);
/// Throws NotRational unless a or b is whole.
template <>
Rational beta_function<Rational>(const Rational& a, const Rational& b);

/// (e^z − 1)/z, which is 1 at z = 0.
template <InexactNumber T>
T exprel(const T& z);

/// The rising factorial (a)_n.
Rational pochhammer(const Rational& a, int n);

}  // namespace gpdref
