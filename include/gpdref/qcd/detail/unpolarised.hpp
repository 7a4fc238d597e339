#pragma once

// Appendix A of the paper, after Gross and Wilczek (one loop) and Floratos, Kounnas and Lacaze
// (two loops). j1, j2 and j3 stand for j + 1, j + 2 and j + 3.

#include <initializer_list>

#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"

namespace gpdref::detail {

/// A polynomial with its coefficients in printed order, the highest power first.
template <class T>
T polynomial(const T& x, std::initializer_list<long> coefficients) {
  T value;
  for (const long coefficient : coefficients) value = std::move(value) * x + coefficient;
  return value;
}

template <class T>
class Unpolarised : protected ColourFactors<T>, protected HarmonicSums<T> {
 protected:
  using ColourFactors<T>::cf, ColourFactors<T>::ca, ColourFactors<T>::tf_nf,
      ColourFactors<T>::beta0;
  using HarmonicSums<T>::s1, HarmonicSums<T>::s2, HarmonicSums<T>::s2_prime,
      HarmonicSums<T>::s3_prime, HarmonicSums<T>::s_tilde;

 private:
  T j;
  T j1 = j + 1;
  T j2 = j + 2;
  T j3 = j + 3;
  T j12 = j1 * j2;

  [[nodiscard]] T poly(std::initializer_list<long> coefficients) const {
    return polynomial(j, coefficients);
  }

 public:
  Unpolarised(const Channel& channel, T index, const HarmonicSums<T>& sums)
      : ColourFactors<T>(channel.nf, channel.colour), HarmonicSums<T>(sums), j(std::move(index)) {}

  [[nodiscard]] T one_loop_qq() const { return -cf * (-4 * s1 + 2 / j12 + 3); }
  [[nodiscard]] T one_loop_qg() const { return -4 * tf_nf * poly({1, 3, 4}) / (j12 * j3); }
  [[nodiscard]] T one_loop_gq() const { return -2 * cf * poly({1, 3, 4}) / (j * j12); }
  [[nodiscard]] T one_loop_gg() const {
    return -ca * (-4 * s1 + 8 * poly({1, 3, 3}) / (j * j12 * j3)) + beta0;
  }

  /// The paper prints +4σ, which breaks both sum rules.
  [[nodiscard]] T two_loop_non_singlet(const Channel& channel) const {
    const int four_sigma = (channel.misprinted_sign ? 4 : -4) * this->sigma;
    const T non_planar = 4 * poly({2, 3}) / square(j12) * s1 -
                         2 * poly({3, 10, 11, 3}) / cube(j12) +
                         4 * (2 * s1 - 1 / j12) * (s2 - s2_prime) + 16 * s_tilde + 6 * s2 -
                         Rational(3, 4) - 2 * s3_prime + four_sigma * poly({2, 6, 5}) / cube(j12);
    const T cf_ca = s1 * (Rational(134, 9) + 2 * poly({2, 3}) / square(j12)) - 4 * s1 * s2 +
                    s2 * (Rational(-13, 3) + 2 / j12) - Rational(43, 24) -
                    poly({151, 867, 1792, 1590, 523}) / (9 * cube(j12));
    const T cf_nf =
        -40 * s1 / 9 + 8 * s2 / 3 + Rational(1, 3) + 4 * poly({11, 27, 13}) / (9 * square(j12));
    return (square(cf) - cf * ca / 2) * non_planar + cf * ca * cf_ca + cf * tf_nf * cf_nf;
  }

  [[nodiscard]] T two_loop_pure_singlet() const {
    return -4 * cf * tf_nf * poly({5, 57, 227, 427, 404, 160}) / (j * cube(j12) * square(j3));
  }

  [[nodiscard]] T two_loop_qg() const {
    const T splitting = poly({1, 3, 4}) / (j12 * j3);
    const T ca_nf =
        (-2 * square(s1) + 2 * s2 - 2 * s2_prime) * splitting +
        2 * poly({1, 15, 99, 382, 963, 1711, 2273, 2252, 1488, 480}) / (j * cube(j12 * j3)) +
        8 * poly({2, 5}) / square(j2 * j3) * s1;
    const T cf_nf = (2 * square(s1) - 2 * s2 + 5) * splitting - 4 * s1 / square(j1) +
                    poly({11, 70, 159, 160, 64}) / (cube(j12) * j3);
    return -2 * ca * tf_nf * ca_nf - 2 * cf * tf_nf * cf_nf;
  }

  [[nodiscard]] T two_loop_gq() const {
    const T splitting = poly({1, 3, 4}) / (j * j12);
    const T cf_cf = (-2 * square(s1) + 10 * s1 - 2 * s2) * splitting - 4 * s1 / square(j2) -
                    poly({12, 102, 373, 740, 821, 464, 96}) / (j * cube(j12));
    const T ca_cf = (square(s1) + s2 - s2_prime) * splitting +
                    poly({109, 1602, 10292, 38022, 88673, 133818, 128014, 72582, 21384, 2592}) /
                        (9 * square(j * j3) * cube(j12)) -
                    poly({17, 68, 143, 128, 24}) / (3 * square(j * j1) * j2) * s1;
    const T cf_nf = (s1 - Rational(8, 3)) * splitting + 1 / square(j2);
    return -square(cf) * cf_cf - 2 * ca * cf * ca_cf - 8 * cf * tf_nf * cf_nf / 3;
  }

  [[nodiscard]] T two_loop_gg() const {
    const T ca_nf = -40 * s1 / 9 + Rational(8, 3) +
                    8 * poly({19, 114, 275, 312, 138}) / (9 * j * square(j12) * j3);
    const T cf_nf = 2 + 4 * poly({2, 16, 51, 74, 41, -8, -16}) / (j * cube(j12) * j3);
    const T ca_ca =
        134 * s1 / 9 + 16 * s1 * poly({2, 15, 48, 81, 66, 18}) / square(j * j12 * j3) -
        Rational(16, 3) + 8 * s2_prime * poly({1, 3, 3}) / (j * j12 * j3) - 4 * s1 * s2_prime +
        8 * s_tilde - s3_prime -
        poly({457, 6855, 44428, 163542, 376129, 557883, 529962, 308808, 101088, 15552}) /
            (9 * square(j) * cube(j12 * j3));
    return ca * tf_nf * ca_nf + cf * tf_nf * cf_nf + square(ca) * ca_ca;
  }
};

}  // namespace gpdref::detail
