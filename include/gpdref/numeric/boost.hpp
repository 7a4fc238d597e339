#pragma once

// Conversions to and from Boost.Multiprecision. Only programs that include this header need Boost.
//
// The library keeps its own thin handles on GMP, MPFR and MPFI, because up to Boost 1.75 the
// precision of Boost's variable-precision types is one setting for the whole process.

#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include "gpdref/numeric/real.hpp"

namespace gpdref {

/// `x` rounded to a Boost float of fixed precision, such as mpfr_float_100.
template <class BoostFloat>
BoostFloat to_boost(const Real& x) {
  BoostFloat result;
  mpfr_set(result.backend().data(), x.get(), MPFR_RNDN);
  return result;
}

/// The same fraction, with no rounding.
inline boost::multiprecision::mpq_rational to_boost(const Rational& x) {
  boost::multiprecision::mpq_rational result;
  mpq_set(result.backend().data(), x.get());
  return result;
}

/// The same float, with its precision and no rounding.
template <class BoostFloat>
Real from_boost(const BoostFloat& x) {
  return Real::from_mpfr(x.backend().data());
}

/// The same fraction, with no rounding.
inline Rational from_boost(const boost::multiprecision::mpq_rational& x) {
  Rational result;
  mpq_set(result.get(), x.backend().data());
  return result;
}

}  // namespace gpdref
