#pragma once

#include <vector>

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

/// The sums of appendix A at n = j + 1, continued with a fixed signature σ.
template <class T>
struct HarmonicSums {
  T s1;           ///< S₁(n) = Σ 1/k, over k = 1 … n.
  T s2;           ///< S₂(n) = Σ 1/k².
  T s2_prime;     ///< S₂′(n/2): S₂(n/2) for σ = +1, and S₂((n − 1)/2) for σ = −1.
  T s3_prime;     ///< S₃′(n/2), likewise.
  T s_tilde;      ///< S̃(n), which is Σ (−1)^k S₁(k)/k² where σ = (−1)^n.
  int sigma = 1;  ///< +1 continues from the even n, and −1 from the odd n.
};

/// The constants that enter the sums where σ ≠ (−1)^n.
template <class T>
struct ZetaValues {
  T zeta2;  ///< ζ(2) = π²/6
  T zeta3;  ///< ζ(3) = 1.202…
};

/// S₁(0) … S₁(n_max).
template <Number T>
std::vector<T> harmonic_numbers(int n_max);

/// The sums for j = 0 … j_max. They are linear in `zeta`, and free of it where σ = (−1)^(j+1).
template <Number T>
std::vector<HarmonicSums<T>> harmonic_sums(int j_max, int sigma, const ZetaValues<T>& zeta);

}  // namespace gpdref
