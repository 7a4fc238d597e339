#pragma once

#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"
#include "numeric/rough_complex.hpp"

namespace gpdref::detail {

/// Fills the even positions of `tower` with the sums at j + 2, j + 4, …, given those at j.
template <class T>
void continue_along_tower(std::vector<HarmonicSums<T>>& tower, const T& j, int sigma, Order order) {
  for (int i = 2; i < count_of(tower); i += 2) {
    const HarmonicSums<T>& below = tower[i - 2];
    const T previous = 1 / (j + i);  // of n − 1 and of n
    const T current = 1 / (j + (i + 1));
    const T s1_between = below.s1 + previous;
    HarmonicSums<T>& sums = tower[i];
    sums.s1 = s1_between + current;
    sums.sigma = sigma;
    if (loops_of(order) == 1) continue;
    const T half = 2 * (sigma == 1 ? current : previous);
    sums.s2 = below.s2 + square(previous) + square(current);
    sums.s2_prime = below.s2_prime + square(half);
    sums.s3_prime = below.s3_prime + cube(half);
    sums.s_tilde =
        below.s_tilde + sigma * (sums.s1 * square(current) - s1_between * square(previous));
  }
}

/// As for Complex, from which the first sums are rounded.
inline std::vector<HarmonicSums<RoughComplex>> tower_harmonic_sums(const RoughComplex& j, int mmax,
                                                                   int sigma, Order order) {
  const PrecisionScope scope(64);
  const HarmonicSums<Complex> first =
      gpdref::tower_harmonic_sums(exact(j.value), 0, sigma, order)[0];
  const auto rough = [](const Complex& z) { return RoughComplex(rounded(z)); };
  std::vector<HarmonicSums<RoughComplex>> tower(2 * mmax + 1);
  tower[0] = {rough(first.s1),       rough(first.s2),      rough(first.s2_prime),
              rough(first.s3_prime), rough(first.s_tilde), sigma};
  continue_along_tower(tower, j, sigma, order);
  return tower;
}

}  // namespace gpdref::detail
