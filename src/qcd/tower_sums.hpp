#pragma once

#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"
#include "numeric/wide_complex.hpp"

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
    if (!needs_two_loops(order)) continue;
    const T half = 2 * (sigma == 1 ? current : previous);
    sums.s2 = below.s2 + square(previous) + square(current);
    sums.s2_prime = below.s2_prime + square(half);
    sums.s3_prime = below.s3_prime + cube(half);
    sums.s_tilde =
        below.s_tilde + sigma * (sums.s1 * square(current) - s1_between * square(previous));
  }
}

/// The sums along a tower in T. Those at j are computed in Complex, and `rounded` converts them.
template <class T, class Rounding>
std::vector<HarmonicSums<T>> rounded_harmonic_sums(const T& j, const Complex& exact_j, int mmax,
                                                   int sigma, Order order,
                                                   const Rounding& rounded) {
  const HarmonicSums<Complex> first = gpdref::tower_harmonic_sums(exact_j, 0, sigma, order)[0];
  std::vector<HarmonicSums<T>> tower(2 * mmax + 1);
  tower[0] = {rounded(first.s1),       rounded(first.s2),      rounded(first.s2_prime),
              rounded(first.s3_prime), rounded(first.s_tilde), sigma};
  continue_along_tower(tower, j, sigma, order);
  return tower;
}

inline std::vector<HarmonicSums<FastComplex>> tower_harmonic_sums(const FastComplex& j, int mmax,
                                                                  int sigma, Order order) {
  const PrecisionScope scope(64);
  return rounded_harmonic_sums(j, exact(j.value), mmax, sigma, order,
                               [](const Complex& z) { return FastComplex(rounded(z)); });
}

inline std::vector<HarmonicSums<WideComplex>> tower_harmonic_sums(const WideComplex& j, int mmax,
                                                                  int sigma, Order order) {
  return rounded_harmonic_sums(j, sharpened(Complex(j)), mmax, sigma, order,
                               [](const Complex& z) { return WideComplex(z); });
}

}  // namespace gpdref::detail
