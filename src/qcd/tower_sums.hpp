#pragma once

#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"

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
    if (order == Order::lo) continue;
    const T half = 2 * (sigma == 1 ? current : previous);
    sums.s2 = below.s2 + square(previous) + square(current);
    sums.s2_prime = below.s2_prime + square(half);
    sums.s3_prime = below.s3_prime + cube(half);
    sums.s_tilde =
        below.s_tilde + sigma * (sums.s1 * square(current) - s1_between * square(previous));
  }
}

}  // namespace gpdref::detail
