#pragma once

// What the formulas need of a number from another library, built on its ordinary arithmetic. Such a
// number carries no error.

#include <cmath>

#include "gpdref/numeric/real.hpp"

namespace gpdref {
namespace detail {

template <class T>
concept ForeignFraction = Foreign<T> && NumberTraits<Evaluated<T>>::is_exact;

/// Exact for fractions and for binary floats.
template <Foreign T>
Rational to_rational(const T& x) {
  Rational result;
  if constexpr (ForeignFraction<T>) {
    mpq_set_str(result.get(), x.str().c_str(), 10);
    return result;
  } else {
    int exponent = 0;
    T rest = frexp(x, &exponent);
    for (long bits = 0; bits < NumberTraits<T>::precision(); bits += 32, exponent -= 32) {
      rest = ldexp(rest, 32);
      const auto word = static_cast<long>(rest);
      result = result * (1L << 32) + word;
      rest -= word;
    }
    return result * integer_power(Rational(2), exponent);
  }
}

}  // namespace detail

#define GPDREF_DEFINE_OPERATOR(symbol, compound)                 \
  template <detail::Foreign T, std::same_as<Rational> Q>         \
  detail::Evaluated<T> operator symbol(const T& a, const Q& b) { \
    return a symbol detail::Evaluated<T>(b);                     \
  }                                                              \
  template <detail::Foreign T, std::same_as<Rational> Q>         \
  detail::Evaluated<T> operator symbol(const Q& a, const T& b) { \
    return detail::Evaluated<T>(a) symbol b;                     \
  }                                                              \
  template <detail::Foreign T, std::same_as<Rational> Q>         \
  T& operator compound(T& a, const Q& b) {                       \
    return a compound T(b);                                      \
  }

GPDREF_DEFINE_OPERATOR(+, +=)
GPDREF_DEFINE_OPERATOR(-, -=)
GPDREF_DEFINE_OPERATOR(*, *=)
GPDREF_DEFINE_OPERATOR(/, /=)
#undef GPDREF_DEFINE_OPERATOR

/// Rounded as the number's own library rounds it.
template <detail::Foreign T>
double to_double(const T& x) {
  return static_cast<double>(detail::operand<detail::Evaluated<T>>(x));
}

///@{
/// |x| to about the precision of a double, and so not a strict bound.
template <detail::Foreign T>
Magnitude upper(const T& x) {
  const auto& value = detail::operand<detail::Evaluated<T>>(x);
  if constexpr (detail::ForeignFraction<T>) {
    return upper(detail::to_rational(value));
  } else {
    int exponent = 0;
    const double mantissa = to_double(frexp(value, &exponent));
    return Magnitude(mantissa, exponent);
  }
}

template <detail::Foreign T>
Magnitude lower(const T& x) {
  return upper(x);
}
///@}

/// Always zero: a number of another library carries no error.
template <detail::Foreign T>
Magnitude radius(const T& /*x*/) {
  return {};
}

/// Does nothing: a number of another library has no place for an error.
template <detail::Foreign T>
void widen(T& /*x*/, const Magnitude& /*error*/) {}

/// `x` as a Real with the bits of its own type; exact for a binary float.
template <detail::Foreign T>
Real centre(const T& x) {
  const PrecisionScope scope(NumberTraits<T>::precision());
  return Real(detail::to_rational(x));
}

}  // namespace gpdref
