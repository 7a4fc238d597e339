#include "gpdref/numeric/complex.hpp"

#if __has_include(<flint/acb_hypgeom.h>)
#include <flint/acb_hypgeom.h>
#else
#include <acb_hypgeom.h>
#endif

#include <flint/fmpz.h>

#include <algorithm>
#include <array>

#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {
namespace {

Complex apply_arb(void (*function)(acb_ptr, acb_srcptr, long), const Complex& z) {
  Complex result;
  function(result.get(), z.get(), working_precision());
  return result;
}

void set_part(arb_ptr part, const Rational& x) {
  Complex denominator;
  arf_set_mpz(arb_midref(part), mpq_numref(x.get()));
  if (x.is_integer()) return;
  arf_set_mpz(arb_midref(acb_realref(denominator.get())), mpq_denref(x.get()));
  arb_div(part, part, acb_realref(denominator.get()), working_precision());
}

Interval interval_of(arb_srcptr part) {
  Interval result;
  if (arb_is_finite(part) != 0) {
    arb_get_interval_mpfr(&result.get()->left, &result.get()->right, part);
  } else {
    widen(result, Magnitude::infinity());
  }
  return result;
}

Magnitude magnitude_of(mag_srcptr x) {
  constexpr long widest_exponent = 1L << 40;
  if (mag_is_zero(x) != 0) return {};
  if (mag_is_inf(x) != 0 || fmpz_cmp_si(MAG_EXPREF(x), widest_exponent) > 0)
    return Magnitude::infinity();
  if (fmpz_cmp_si(MAG_EXPREF(x), -widest_exponent) < 0)
    return Magnitude::power_of_two(-widest_exponent);
  return Magnitude::normalised(static_cast<double>(MAG_MAN(x)), MAG_EXP(x) - MAG_BITS);
}

Magnitude bound_by(void (*bound)(mag_ptr, arb_srcptr), arb_srcptr part) {
  mag_t size;
  mag_init(size);
  bound(size, part);
  const Magnitude result = magnitude_of(size);
  mag_clear(size);
  return result;
}

}  // namespace

Complex::Complex(const Rational& real, const Rational& imaginary) : Complex() {
  set_part(acb_realref(value_), real);
  set_part(acb_imagref(value_), imaginary);
}

Complex::Complex(const Interval& real, const Interval& imaginary) : Complex() {
  const long bits = working_precision();
  arb_set_interval_mpfr(acb_realref(value_), &real.get()->left, &real.get()->right, bits);
  arb_set_interval_mpfr(acb_imagref(value_), &imaginary.get()->left, &imaginary.get()->right, bits);
}

Interval Complex::real() const { return interval_of(acb_realref(value_)); }
Interval Complex::imaginary() const { return interval_of(acb_imagref(value_)); }

Magnitude upper(const Complex& z) {
  return bound_by(arb_get_mag, acb_realref(z.get())) + bound_by(arb_get_mag, acb_imagref(z.get()));
}

Magnitude lower(const Complex& z) {
  return std::max(bound_by(arb_get_mag_lower, acb_realref(z.get())),
                  bound_by(arb_get_mag_lower, acb_imagref(z.get())));
}

Magnitude radius(const Complex& z) {
  if (acb_is_finite(z.get()) == 0) return Magnitude::infinity();
  return magnitude_of(arb_radref(acb_realref(z.get()))) +
         magnitude_of(arb_radref(acb_imagref(z.get())));
}

void widen(Complex& z, const Magnitude& error) {
  mag_t size;
  mag_init(size);
  mag_set_d(size, error.is_finite() ? error.mantissa() : INFINITY);
  if (error.is_finite() && !error.is_zero()) mag_mul_2exp_si(size, size, error.exponent());
  acb_add_error_mag(z.get(), size);
  mag_clear(size);
}

Complex sharpened(const Complex& z) {
  Complex result;
  acb_get_mid(result.get(), z.get());
  return result;
}

Complex conjugate(const Complex& z) {
  Complex result;
  acb_conj(result.get(), z.get());
  return result;
}

Complex real_part(const Complex& z) {
  Complex result;
  acb_set_arb(result.get(), acb_realref(z.get()));
  return result;
}

Complex exp(const Complex& z) { return apply_arb(acb_exp, z); }
Complex expm1(const Complex& z) { return apply_arb(acb_expm1, z); }
Complex log(const Complex& z) { return apply_arb(acb_log, z); }
Complex sqrt(const Complex& z) { return apply_arb(acb_sqrt, z); }
Complex gamma_function(const Complex& z) { return apply_arb(acb_gamma, z); }
Complex reciprocal_gamma(const Complex& z) { return apply_arb(acb_rgamma, z); }

Complex polygamma(int order, const Complex& z) {
  Complex result;
  // Arb would recur from far left of the origin, one step at a time.
  if ((order == 1 || order == 2) && to_double(z.real()) < -20) {
    acb_cot_pi(result.get(), z.get(), working_precision());
    const Complex slope = square(pi<Complex>()) * (1 + square(result));
    return order == 1 ? slope - polygamma(1, 1 - z)
                      : polygamma(2, 1 - z) - 2 * pi<Complex>() * result * slope;
  }
  acb_polygamma(result.get(), Complex(order).get(), z.get(), working_precision());
  return result;
}

Complex hypergeometric_2f1(const Complex& a, const Complex& b, const Complex& c, const Complex& z) {
  Complex result;
  acb_hypgeom_2f1(result.get(), a.get(), b.get(), c.get(), z.get(), 0, working_precision());
  return result;
}

Complex hypergeometric_2f1_far(const Complex& a, const Complex& b, const Complex& c,
                               const Complex& z) {
  constexpr int to_inverse_argument = 2;
  Complex result;
  acb_hypgeom_2f1_transform(result.get(), a.get(), b.get(), c.get(), z.get(), ACB_HYPGEOM_2F1_AB,
                            to_inverse_argument, working_precision());
  return result;
}

}  // namespace gpdref
