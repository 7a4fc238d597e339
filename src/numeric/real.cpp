#include "gpdref/numeric/real.hpp"

#include <fmt/format.h>

#include <cfloat>
#include <cstring>

#include "gpdref/numeric/complex.hpp"

namespace gpdref {
namespace {

Real apply_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const Real& x) {
  Real result;
  function(result.get(), x.get(), MPFR_RNDN);
  return result;
}

}  // namespace

void detail::free_caches_at_thread_exit() {
  struct Caches {
    ~Caches() {
      flint_cleanup();
      mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    }
  };
  thread_local const Caches caches;
}

long bits_for_digits(int digits) { return std::lround(std::ceil(digits * std::log2(10.0))); }

Real::Real(const Rational& fraction) : Real() { mpfr_set_q(value_, fraction.get(), MPFR_RNDN); }

Real Real::from_double(double value) {
  const PrecisionScope scope(DBL_MANT_DIG);
  Real result;
  mpfr_set_d(result.value_, value, MPFR_RNDN);
  return result;
}

Real Real::from_mpfr(mpfr_srcptr value) {
  const PrecisionScope scope(mpfr_get_prec(value));
  Real result;
  mpfr_set(result.value_, value, MPFR_RNDN);
  return result;
}

Real Real::from_magnitude(const Magnitude& value) {
  Real result = from_double(value.mantissa());
  mpfr_mul_2si(result.value_, result.value_, value.exponent(), MPFR_RNDU);
  return result;
}

Rational Real::to_rational() const {
  Rational result;
  mpfr_get_q(result.get(), value_);
  return result;
}

std::string Real::text(int digits, mpfr_rnd_t rounding) const {
  if (mpfr_zero_p(value_)) return "0";
  if (!is_finite()) return mpfr_signbit(value_) && mpfr_inf_p(value_) ? "-inf" : "inf";
  // mpfr_get_str, unlike mpfr_printf, ignores the locale.
  std::string mantissa(digits + 8, '\0');
  mpfr_exp_t exponent = 0;
  mpfr_get_str(mantissa.data(), &exponent, 10, digits, value_, rounding);
  mantissa.resize(std::strlen(mantissa.c_str()));
  if (digits > 1) mantissa.insert(sign() < 0 ? 2 : 1, ".");
  return fmt::format("{}e{:+03}", mantissa, exponent - 1);
}

Magnitude upper(const Rational& x) {
  const PrecisionScope scope(64);
  return upper(Real(x));
}

Magnitude distance(const Real& a, const Real& b) {
  MPFR_DECL_INIT(difference, 64);
  mpfr_sub(difference, a.get(), b.get(), MPFR_RNDA);
  return detail::upper_magnitude(difference);
}

Real exp(const Real& x) { return apply_mpfr(mpfr_exp, x); }
Real expm1(const Real& x) { return apply_mpfr(mpfr_expm1, x); }
Real log(const Real& x) { return apply_mpfr(mpfr_log, x); }
Real sqrt(const Real& x) { return apply_mpfr(mpfr_sqrt, x); }
Real cos(const Real& x) { return apply_mpfr(mpfr_cos, x); }

}  // namespace gpdref
