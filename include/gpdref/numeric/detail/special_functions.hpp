#pragma once

#include <algorithm>

#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {
namespace detail {

/// Σ_n (a+b)_n / ((a+1)_n 2^n), the hypergeometric series of the incomplete B(1/2; a, b).
template <class T>
T half_beta_series(const Rational& a, const Rational& b) {
  T numerator(a + b);
  T denominator(2 * (a + 1));
  T term(1);
  T sum(1);
  const Magnitude tolerance = Magnitude::power_of_two(-precision_of<T>());
  const T one(1);
  const T two(2);
  T ratio;
  T next;
  while (true) {
    divide(ratio, numerator, denominator);
    multiply(next, term, ratio);
    std::swap(term, next);
    sum += term;
    // The ratio moves monotonically to 1/2, so once it is below 3/4 the tail is below 3 terms.
    if (upper(ratio) < Magnitude(0.75) && upper(term) < tolerance * lower(sum)) break;
    numerator += one;
    denominator += two;
  }
  widen(sum, upper(term) * 3.0);
  return sum;
}

}  // namespace detail

template <InexactNumber T>
T pi() {
  if constexpr (detail::Foreign<T>) {
    return 4 * atan(T(1));
  } else {
    return rounded_from_interval<T>([] {
      Interval result;
      mpfi_const_pi(result.get());
      return result;
    });
  }
}

template <InexactNumber T>
T riemann_zeta(int n) {
  return rounded_from_interval<T>([n] {
    Real nearest;
    mpfr_zeta_ui(nearest.get(), n, MPFR_RNDN);
    return from_ball<Interval>(nearest, detail::rounding_error(nearest));
  });
}

template <InexactNumber T>
T power(const T& base, const Rational& exponent) {
  if (exponent.is_integer()) return integer_power(base, exponent.floor());
  return exp(exponent * log(base));
}

template <InexactNumber T>
T exact_power(const Rational& base, const Rational& exponent) {
  if (exponent.sign() == 0) return T(1);
  return base.sign() == 0 ? T() : power(T(base), exponent);
}

// MPFR's Γ first builds a table of Bernoulli numbers, which takes seconds at thousands of bits.
template <Number T>
T beta_function(const Rational& a, const Rational& b) {
  if constexpr (detail::ForeignFraction<T>) {
    return T(beta_function<Rational>(a, b));
  } else {
    return detail::carefully<T>([&]<class U>() -> U {
      return (detail::half_beta_series<U>(a, b) / a + detail::half_beta_series<U>(b, a) / b) /
             power(U(2), a + b);
    });
  }
}

template <InexactNumber T>
T exprel(const T& z) {
  const Magnitude size = upper(z);
  if (detail::Foreign<T> && !size.is_zero()) return expm1(z) / z;
  // Below the cube root of ε the quotient loses more than the next term of the series is worth.
  if (size > Magnitude::power_of_two(-precision_of<T>() / 3)) return expm1(z) / z;
  T result = 1 + z / 2;
  widen(result, size * size);
  return result;
}

}  // namespace gpdref
