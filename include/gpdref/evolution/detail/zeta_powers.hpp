#pragma once

#include <vector>

#include "gpdref/numeric/rational.hpp"

namespace gpdref::detail {

/// ζ⁰ … ζ^last: the moments 𝒪_j and 𝒪_k mix with the factor ζ^(j−k).
template <class T>
std::vector<T> zeta_powers(const Rational& zeta, int last) {
  const T factor(zeta);
  std::vector<T> powers{T(1)};
  for (int n = 1; n <= last; ++n) powers.push_back(powers.back() * factor);
  return powers;
}

}  // namespace gpdref::detail
