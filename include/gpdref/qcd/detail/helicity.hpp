#pragma once

// The helicity singlet, after Ahmed and Ross (one loop) and Mertig, van Neerven and Vogelsang (two
// loops), in the normalisation of the paper's appendix A. n = j + 1, m = n + 1 and u = nm.

#include "gpdref/qcd/detail/unpolarised.hpp"

namespace gpdref::detail {

template <class T>
class Helicity : Unpolarised<T> {
  using Base = Unpolarised<T>;
  using Base::cf, Base::ca, Base::tf_nf, Base::beta0;
  using Base::s1, Base::s2, Base::s2_prime, Base::s3_prime, Base::s_tilde;

  T n;
  T m = n + 1;
  T u = n * m;

  [[nodiscard]] T poly(std::initializer_list<long> coefficients) const {
    return polynomial(n, coefficients);
  }

 public:
  Helicity(const Channel& channel, const T& j, const HarmonicSums<T>& sums)
      : Base(channel, j, sums), n(j + 1) {}

  // At a given σ the non-singlet is the unpolarised one.
  using Base::one_loop_qq, Base::two_loop_non_singlet;

  [[nodiscard]] T one_loop_qg() const { return -4 * tf_nf * (n - 1) / u; }
  [[nodiscard]] T one_loop_gq() const { return -2 * cf * (n + 2) / u; }
  [[nodiscard]] T one_loop_gg() const { return ca * (4 * s1 - 8 / u) + beta0; }

  [[nodiscard]] T two_loop_pure_singlet() const {
    return 4 * cf * tf_nf * (n + 2) * poly({1, 0, 2, 1}) / cube(u);
  }

  [[nodiscard]] T two_loop_qg() const {
    const T cf_nf = 2 * (n - 1) * (s2 - square(s1)) / u + 4 * (n - 1) * s1 / (n * u) -
                    poly({5, 5, -10, -1, 3, -2}) / cube(u);
    const T ca_nf = (n - 1) * (square(s1) - s2 + s2_prime) / u - 4 * s1 / (u * m) -
                    poly({1, 1, -4, 3, -7, -2}) / cube(u);
    return 2 * cf * tf_nf * cf_nf + 4 * ca * tf_nf * ca_nf;
  }

  [[nodiscard]] T two_loop_gq() const {
    const T cf_nf = -(n + 2) * s1 / (3 * u) + (n + 2) * poly({5, 2}) / (9 * u * m);
    const T cf_cf = 2 * (n + 2) * (s2 + square(s1)) / u -
                    2 * poly({3, 1}) * (n + 2) * s1 / (u * m) +
                    (n + 2) * poly({9, 12, 0, -7, -2}) / cube(u);
    const T ca_cf = (n + 2) * (s2_prime - s2 - square(s1)) / u +
                    poly({11, 22, 12}) * s1 / (3 * n * u) -
                    poly({76, 271, 254, 41, 72, 36}) / (9 * cube(u));
    return 8 * cf * tf_nf * cf_nf + square(cf) * cf_cf + 2 * ca * cf * ca_cf;
  }

  [[nodiscard]] T two_loop_gg() const {
    const T cf_nf = poly({1, 3, 5, 1, -8, 2, 4}) / cube(u);
    const T ca_nf = -5 * s1 / 9 + poly({3, 6, 16, 13, -3}) / (9 * square(u));
    const T ca_ca = 8 * s_tilde - s3_prime - 4 * s1 * s2_prime + 8 * s2_prime / u +
                    2 * poly({67, 134, 67, 144, 72}) * s1 / (9 * square(u)) -
                    poly({48, 144, 469, 698, 7, 258, 144}) / (9 * cube(u));
    return 2 * cf * tf_nf * cf_nf + 8 * ca * tf_nf * ca_nf + square(ca) * ca_ca;
  }
};

}  // namespace gpdref::detail
