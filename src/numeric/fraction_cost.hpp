#pragma once

#include <cmath>

#include "gpdref/numeric/rational.hpp"

namespace gpdref::detail {

/// The time of one step of a three-term recurrence in fractions of this many bits.
inline double seconds_per_fraction_step(double bits) {
  return 1e-6 + 2.5e-8 * std::pow(bits / 64, 1.5);
}

/// The bits of the numerator and the denominator together.
inline double bits_of(const Rational& fraction) {
  return static_cast<double>(mpz_sizeinbase(mpq_numref(fraction.get()), 2) +
                             mpz_sizeinbase(mpq_denref(fraction.get()), 2));
}

}  // namespace gpdref::detail
