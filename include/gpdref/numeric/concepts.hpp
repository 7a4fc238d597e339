#pragma once

// What a number type must offer to the formulas.

#include <concepts>

#include "gpdref/numeric/foreign.hpp"
#include "gpdref/numeric/interval.hpp"
#include "gpdref/numeric/tracked.hpp"

namespace gpdref {

/// Enough for the formulas that are rational: the four operations, also with integers and with
/// exact fractions, and a bound of the size. `T()` is zero.
template <class T>
concept Number = std::semiregular<T> && requires(T a, const T b, long n, const Rational q) {
  T(n);
  T(q);
  a = (b + b - b) * b / -b;
  a = (n + b - n) * n / n;
  a = (q + b - q) * q / q;
  a += b;
  a *= b;
  a /= b;
  { upper(b) } -> std::same_as<Magnitude>;
};

/// Enough for all formulas: the elementary functions too, and a place for an error. A type that
/// tracks no error has the radius zero, and ignores `widen`.
template <class T>
concept InexactNumber =
    Number<T> && !detail::ForeignFraction<T> && requires(T a, const T b, const Magnitude error) {
  a = exp(b);
  a = expm1(b);
  a = log(b);
  a = sqrt(b);
  { lower(b) } -> std::same_as<Magnitude>;
  { radius(b) } -> std::same_as<Magnitude>;
  widen(a, error);
};

/// Defined in numeric/complex.hpp.
class Complex;

namespace detail {
/// The fast path's complex double.
class FastComplex;
/// The towers' complex number of a fixed width.
class WideComplex;

template <class T>
concept AnyComplex =
    std::same_as<T, Complex> || std::same_as<T, FastComplex> || std::same_as<T, WideComplex>;

template <class T>
concept Fraction = std::same_as<T, Rational> || ForeignFraction<T>;

/// A type that sums products faster together than one by one.
template <class T>
concept HasDot = std::same_as<T, Complex> || std::same_as<T, WideComplex>;
}  // namespace detail

/// The type of a coupling beside moments of the type T.
template <class T>
using RealOf = std::conditional_t<detail::HasDot<T>, Interval,
                                  std::conditional_t<detail::AnyComplex<T>, Double, T>>;

}  // namespace gpdref
