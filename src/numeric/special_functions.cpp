#include "gpdref/numeric/special_functions.hpp"

#include <algorithm>

#include "gpdref/numeric/errors.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {
namespace {

/// Σ_n (a+b)_n / ((a+1)_n 2^n), the hypergeometric series of the incomplete B(1/2; a, b).
Interval half_beta_series(const Rational& a, const Rational& b) {
  Interval numerator(a + b);
  Interval denominator(2 * (a + 1));
  Interval term(1);
  Interval sum(1);
  const Magnitude tolerance = Magnitude::power_of_two(-working_precision());
  const Interval one(1);
  const Interval two(2);
  Interval ratio;
  Interval next;
  while (true) {
    Interval::divide(ratio, numerator, denominator);
    Interval::multiply(next, term, ratio);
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

}  // namespace

template <class T>
T pi() {
  return rounded_from_interval<T>([] {
    Interval result;
    mpfi_const_pi(result.get());
    return result;
  });
}

template <class T>
T riemann_zeta(int n) {
  return rounded_from_interval<T>([n] {
    Real nearest;
    mpfr_zeta_ui(nearest.get(), n, MPFR_RNDN);
    return from_ball<Interval>(nearest, detail::rounding_error(nearest));
  });
}

template <class T>
T power(const T& base, const Rational& exponent) {
  if (exponent.is_integer()) return integer_power(base, exponent.floor());
  return exp(exponent * log(base));
}

template <class T>
T exact_power(const Rational& base, const Rational& exponent) {
  if (exponent.sign() == 0) return T(1);
  return base.sign() == 0 ? T() : power(T(base), exponent);
}

// MPFR's Γ first builds a table of Bernoulli numbers, which takes seconds at thousands of bits.
template <class T>
T beta_function(const Rational& a, const Rational& b) {
  return rounded_from_interval<T>([&] {
    return (half_beta_series(a, b) / a + half_beta_series(b, a) / b) / power(Interval(2), a + b);
  });
}

template <>
Rational beta_function<Rational>(const Rational& a, const Rational& b) {
  if (!a.is_integer() && !b.is_integer()) {
    throw NotRational(
        "the Beta function of two fractions is not rational; use another number type");
  }
  const int n = static_cast<int>((a.is_integer() ? a : b).floor());
  return pochhammer(1, n - 1) / pochhammer(a + b - n, n);
}

template <class T>
T exprel(const T& z) {
  const Magnitude size = upper(z);
  // Below the cube root of ε the quotient loses more than the next term of the series is worth.
  if (size > Magnitude::power_of_two(-precision_of<T>() / 3)) return expm1(z) / z;
  T result = 1 + z / 2;
  widen(result, size * size);
  return result;
}

Rational pochhammer(const Rational& a, int n) {
  Rational result(1);
  for (int i = 0; i < n; ++i) result *= a + i;
  return result;
}

#define INSTANTIATE(T)                                           \
  template T pi<T>();                                            \
  template T riemann_zeta<T>(int);                               \
  template T power(const T&, const Rational&);                   \
  template T exact_power<T>(const Rational&, const Rational&);   \
  template T beta_function<T>(const Rational&, const Rational&); \
  template T exprel(const T&);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
