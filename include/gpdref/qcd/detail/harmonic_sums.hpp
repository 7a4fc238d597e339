#pragma once

#include <array>

#include "gpdref/qcd/harmonic_sums.hpp"

namespace gpdref {

template <Number T>
std::vector<T> harmonic_numbers(int n_max) {
  std::vector<T> s1(n_max + 1);
  for (int n = 1; n <= n_max; ++n) s1[n] = s1[n - 1] + T(1) / n;
  return s1;
}

template <Number T>
std::vector<HarmonicSums<T>> harmonic_sums(int j_max, int sigma, const ZetaValues<T>& zeta) {
  const std::vector<T> s1 = harmonic_numbers<T>(j_max + 1);
  // S₂ and S₃ at n/2, for even and for odd n. The odd ones start from their values at −1/2.
  std::array<T, 2> half_s2{T(), -2 * zeta.zeta2};
  std::array<T, 2> half_s3{T(), -6 * zeta.zeta3};
  T s2;
  T alternating;  // Σ (−1)^k S₁(k)/k²
  std::vector<HarmonicSums<T>> sums;
  for (long n = 1; n <= j_max + 1; ++n) {
    const int sign = n % 2 == 0 ? 1 : -1;
    s2 += T(1) / (n * n);
    half_s2[n % 2] += T(4) / (n * n);
    half_s3[n % 2] += T(8) / (n * n * n);
    alternating += s1[n] / (sign * n * n);
    const long primed = (sigma == 1 ? n : n - 1) % 2;
    sums.push_back({s1[n], s2, half_s2[primed], half_s3[primed],
                    sigma == sign ? alternating : T(-5 * zeta.zeta3 / 4 - alternating), sigma});
  }
  return sums;
}

}  // namespace gpdref
