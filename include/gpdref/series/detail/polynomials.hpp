#pragma once

#include "gpdref/numeric/errors.hpp"
#include "gpdref/series/polynomials.hpp"

namespace gpdref {
template <Number T>
std::vector<T> Polynomials::normalisations(int n_max) const {
  const Rational sum = basis_.alpha + basis_.beta;
  const Rational mu = basis_.alpha + Rational(1, 2);
  if (basis_.family == Family::gegenbauer && mu == 0) {
    throw InputError(
        "the Gegenbauer polynomials vanish at μ = 0; use --basis jacobi with α = β = -1/2");
  }
  const auto ratio = [&](int n) -> Rational {
    if (basis_.family == Family::gegenbauer) return (mu + n - 1) / n;
    if (n == 1) return (sum + 2) / 4;
    return (2 * n + sum) * (2 * n + sum - 1) / (4 * n * (n + sum));
  };
  std::vector<T> result{T(1)};
  for (int n = 1; n <= n_max; ++n) result.push_back(result.back() * ratio(n));
  return result;
}

}  // namespace gpdref
