#pragma once

#include <vector>

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

/// The sums of appendix A at n = j + 1, continued with a fixed signature σ.
template <class T>
struct HarmonicSums {
  T s1;
  T s2;
  T s2_prime;
  T s3_prime;
  T s_tilde;
  int sigma = 1;
};

/// The constants that enter the sums where σ ≠ (−1)^n.
template <class T>
struct ZetaValues {
  T zeta2;
  T zeta3;
};

/// S₁(0) … S₁(n_max).
template <Number T>
std::vector<T> harmonic_numbers(int n_max);

/// The sums for j = 0 … j_max. They are linear in `zeta`, and free of it where σ = (−1)^(j+1).
template <Number T>
std::vector<HarmonicSums<T>> harmonic_sums(int j_max, int sigma, const ZetaValues<T>& zeta);

}  // namespace gpdref
