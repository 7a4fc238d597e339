#pragma once

#include <algorithm>

#include "gpdref/model/moments.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {
namespace detail {

/// The moments of one term with the powers n = first, first + 2, …:
///   Σ_l C(n, 2l) ξ^2l ⟨u^2l⟩ B(p + n − 2l + 1, q + 2l + 1),   ⟨u^2l⟩ = (1/2)_l/(b + 3/2)_l.
/// Each summand is a factor in n, one in n − 2l and one in l, so the sum is a convolution.
template <class T>
struct TermMoments {
  std::vector<T> overall;
  std::vector<T> forward;
  std::vector<T> skewed;

  TermMoments() = default;
  TermMoments(const DoubleDistributionTerm& term, const Rational& xi, int first, int count)
      : overall{term.coefficient * beta_function<T>(term.p + first + 1, term.q + 1)},
        forward{T(1)},
        skewed{T(1)} {
    const T p(term.p);
    const T q(term.q);
    const T b(term.b == no_profile ? 0 : term.b);
    const T xi2(term.b == no_profile ? 0 : square(xi));
    for (long l = 1; l < count; ++l) {
      const long n = first + 2 * l;
      overall.push_back(overall.back() * (n * (n - 1)) / ((p + q + n) * (p + q + (n + 1))));
      forward.push_back(forward.back() * (p + (n - 1)) * (p + n) / (n * (n - 1)));
      skewed.push_back(skewed.back() * xi2 * (q + (2 * l - 1)) * (q + 2 * l) /
                       (2 * l * (2 * b + (2 * l + 1))));
    }
  }

  /// The moment of the power first + 2 position.
  [[nodiscard]] T at(int position) const {
    ProductSum<T> sum;
    for (int l = 0; l <= position; ++l) sum.add(forward[position - l], skewed[l]);
    return overall[position] * sum.value();
  }
};

}  // namespace detail

template <Number T>
std::vector<T> power_moments(const DoubleDistribution& distribution, const Rational& xi,
                             const Indices& powers) {
  std::vector<T> moments(std::max(powers.last + 1, 0));
  for (int parity = 0; parity < 2; ++parity) {
    const Indices tower{parity, 2, powers.last};
    if (tower.count() == 0 || (powers.step % 2 == 0 && powers.first % 2 != parity)) continue;
    require_finite_moment(distribution, parity);
    std::vector<detail::TermMoments<T>> terms(distribution.size());
    detail::parallel_for("input moments", count_of(terms), [&](int i) {
      terms[i] = detail::TermMoments<T>(distribution[i], xi, parity, tower.count());
    });
    detail::parallel_for("input moments", tower.count(), [&](int position) {
      for (const detail::TermMoments<T>& term : terms)
        moments[tower[position]] += term.at(position);
    });
  }
  return moments;
}

// ζⁿ C^ν_n(t/ξ) = (2 − ζ)ⁿ 2ⁿ (ν)_n/n! · tⁿ ₂F₁(−n/2, (1 − n)/2; 1 − n − ν; ξ²/t²).
template <Number T>
std::vector<T> gegenbauer_moments(const std::vector<T>& power_moments, int parton,
                                  const Skewness& skewness, const Indices& degrees) {
  const long twice_nu = 3 + 2 * parton;
  const T xi2(square(skewness.xi));
  const T scale(2 - skewness.zeta);
  std::vector<T> leading{T(1)};
  for (long n = 1; n <= degrees.last; ++n) {
    leading.push_back(leading.back() * scale * (twice_nu + 2 * n - 2) / n);
  }
  std::vector<T> moments(power_moments.size());
  detail::parallel_for("conformal moments", degrees.count(), [&](int position) {
    const long n = degrees[position];
    T sum = power_moments.at(n % 2);
    for (long l = n / 2 - 1; l >= 0; --l) {
      sum *= xi2;
      sum *= -(n - 2 * l) * (n - 2 * l - 1);
      sum /= 2 * (l + 1) * (2 * (n - l - 1) + twice_nu);
      sum += power_moments.at(n - 2 * l);
    }
    moments.at(n) = leading[n] * sum;
  });
  return moments;
}

template <Number T>
ConformalMoments<T> conformal_moments(const Doublet<DoubleDistribution>& input,
                                      const Skewness& skewness, const Indices& indices) {
  ConformalMoments<T> moments(indices.last + 1);
  for (int parton = 0; parton < 2; ++parton) {
    if (input[parton].empty()) continue;
    const Indices degrees = degrees_of(indices, parton);
    std::vector<T> of_parton = gegenbauer_moments(
        power_moments<T>(input[parton], skewness.xi, degrees), parton, skewness, degrees);
    for (int n = 0; n <= degrees.last; ++n) moments[n + parton][parton] = std::move(of_parton[n]);
  }
  return moments;
}

}  // namespace gpdref
