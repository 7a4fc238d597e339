#pragma once

// Transversity, after Artru and Mekhfi (one loop) and Vogelsang; Kumano and Miyama; and
// Hayashigaki, Kanazawa and Koike (two loops), in the normalisation of the paper's appendix A.
// u = (j + 1)(j + 2).

#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"

namespace gpdref::detail {

[[noreturn]] inline void fail_at_two_loop_transverse_gluon() {
  throw InputError(
      "the transversity gluon is available at LO alone; use --order lo, or take the quarks alone "
      "with --sector ns+, --sector ns- or --flavour");
}

template <class T>
class Transversity : ColourFactors<T>, HarmonicSums<T> {
  using ColourFactors<T>::cf, ColourFactors<T>::ca, ColourFactors<T>::tf_nf,
      ColourFactors<T>::beta0;
  using HarmonicSums<T>::s1, HarmonicSums<T>::s2, HarmonicSums<T>::s2_prime,
      HarmonicSums<T>::s3_prime, HarmonicSums<T>::s_tilde;

  T u;

 public:
  Transversity(const Channel& channel, const T& j, const HarmonicSums<T>& sums)
      : ColourFactors<T>(channel.nf, channel.colour), HarmonicSums<T>(sums), u((j + 1) * (j + 2)) {}

  [[nodiscard]] T one_loop_qq() const { return cf * (4 * s1 - 3); }
  [[nodiscard]] T one_loop_qg() const { return T(); }
  [[nodiscard]] T one_loop_gq() const { return T(); }
  [[nodiscard]] T one_loop_gg() const { return 4 * ca * s1 + beta0; }

  [[nodiscard]] T two_loop_non_singlet(const Channel& /*channel*/) const {
    const T non_planar = 8 * s1 * (s2 - s2_prime) + 16 * s_tilde + 6 * s2 - Rational(3, 4) -
                         2 * s3_prime - 2 * (1 - this->sigma) / u;
    const T cf_ca = 134 * s1 / 9 - 4 * s1 * s2 - 13 * s2 / 3 - Rational(43, 24);
    const T cf_nf = -40 * s1 / 9 + 8 * s2 / 3 + Rational(1, 3);
    return (square(cf) - cf * ca / 2) * non_planar + cf * ca * cf_ca + cf * tf_nf * cf_nf;
  }

  [[nodiscard]] T two_loop_pure_singlet() const { return T(); }
  [[nodiscard]] T two_loop_qg() const { return T(); }
  [[nodiscard]] T two_loop_gq() const { return T(); }
  [[nodiscard]] T two_loop_gg() const { fail_at_two_loop_transverse_gluon(); }
};

}  // namespace gpdref::detail
