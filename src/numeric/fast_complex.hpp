#pragma once

#include <complex>

#include "gpdref/numeric/complex.hpp"
#include "gpdref/numeric/numbers.hpp"

namespace gpdref::detail {

using ComplexDouble = std::complex<double>;

/// Product and quotient without the care for infinities that keeps std::complex from being inlined.
inline ComplexDouble times(const ComplexDouble& a, const ComplexDouble& b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}
inline ComplexDouble over(const ComplexDouble& a, const ComplexDouble& b) {
  const double norm = b.real() * b.real() + b.imag() * b.imag();
  return norm > 1e-280 && norm < 1e280 ? times(a, std::conj(b) / norm) : a / b;
}

inline double times(double a, double b) { return a * b; }
inline double over(double a, double b) { return a / b; }
inline double taxicab_size(double x) { return std::abs(x); }
inline double taxicab_size(const ComplexDouble& z) {
  return std::abs(z.real()) + std::abs(z.imag());
}

inline ComplexDouble rounded(const Complex& z) {
  return {arf_get_d(arb_midref(acb_realref(z.get())), ARF_RND_NEAR),
          arf_get_d(arb_midref(acb_imagref(z.get())), ARF_RND_NEAR)};
}

inline Complex exact(const ComplexDouble& z) {
  return Complex(Rational::from_double(z.real()), Rational::from_double(z.imag()));
}

/// A complex double that the formula templates take. It tracks no error.
class FastComplex : public NumberTag {
 public:
  FastComplex() = default;
  template <std::integral I>
  explicit FastComplex(I integer) : value(static_cast<double>(integer)) {}
  explicit FastComplex(const Rational& real)
      : value(mpz_size(mpq_numref(real.get())) + mpz_size(mpq_denref(real.get())) <= 2
                  ? mpz_get_d(mpq_numref(real.get())) / mpz_get_d(mpq_denref(real.get()))
                  : to_double(real)) {}
  explicit FastComplex(const Double& real) : value(to_double(real)) {}
  explicit FastComplex(const ComplexDouble& z) : value(z) {}

  static bool has_working_precision() { return true; }
  static void add(FastComplex& out, const FastComplex& a, const FastComplex& b) {
    out.value = a.value + b.value;
  }
  static void subtract(FastComplex& out, const FastComplex& a, const FastComplex& b) {
    out.value = a.value - b.value;
  }
  static void multiply(FastComplex& out, const FastComplex& a, const FastComplex& b) {
    out.value = times(a.value, b.value);
  }
  static void divide(FastComplex& out, const FastComplex& a, const FastComplex& b) {
    out.value = over(a.value, b.value);
  }
  static void multiply(FastComplex& out, const FastComplex& a, long b) {
    out.value = a.value * static_cast<double>(b);
  }
  static void divide(FastComplex& out, const FastComplex& a, long b) {
    out.value = a.value / static_cast<double>(b);
  }

  friend Magnitude upper(const FastComplex& z) {
    const double size = taxicab_size(z.value);
    return std::isnormal(size) ? Magnitude::normalised(size, 0) : Magnitude(size);
  }
  friend Magnitude lower(const FastComplex& z) { return upper(z); }
  friend Magnitude radius(const FastComplex& /*z*/) { return {}; }
  friend void widen(FastComplex& /*z*/, const Magnitude& /*error*/) {}
  friend FastComplex exp(const FastComplex& z) { return FastComplex(std::exp(z.value)); }
  friend FastComplex log(const FastComplex& z) { return FastComplex(std::log(z.value)); }
  friend FastComplex sqrt(const FastComplex& z) { return FastComplex(std::sqrt(z.value)); }
  friend FastComplex expm1(const FastComplex& z) {
    const double grown = std::expm1(z.value.real());
    const double half = std::sin(z.value.imag() / 2);
    return FastComplex(ComplexDouble(grown - 2 * half * half * (1 + grown),
                                     (1 + grown) * std::sin(z.value.imag())));
  }

  ComplexDouble value;
};

// The templates find their operators in the namespace of the number.
using gpdref::operator+;
using gpdref::operator-;
using gpdref::operator*;
using gpdref::operator/;
using gpdref::operator+=;
using gpdref::operator-=;
using gpdref::operator*=;
using gpdref::operator/=;

/// Γ(a) Γ(z)/Γ(z + a) for a > 0. Boost.Math has no complex Γ, and Arb's is a hundred times slower.
ComplexDouble beta_at(ComplexDouble z, double a);

/// The factor by which the rounding error of `beta_at` exceeds the usual one for the term x^p (1 −
/// x)^q. It is the exponential of a logarithm, whose absolute error grows with its size.
inline double noise_of_beta(double p, double q) {
  constexpr double usual_logarithm = 24;
  return std::max(1.0, (q + 1) * std::log(p + q + 16) / usual_logarithm);
}

}  // namespace gpdref::detail
