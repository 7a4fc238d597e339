#pragma once

// The path a(s) = a0 (1 + ηs)⁴, 0 ≤ s ≤ 1, turns the `exact` equation into
//   D(s) O′ = κ (γ⁽⁰⁾ + a(s) γ⁽¹⁾) O,   D = (1 + ηs)(1 + b a(s)),   κ = −4η/β0,   b = β1/2β0.
// Its coefficients are polynomials, so the Taylor series has a short recurrence and a remainder
// of five terms. The fourth root makes it converge as fast as a series in ln a would.

#include <array>
#include <cmath>
#include "gpdref/numeric/magnitude.hpp"

namespace gpdref::detail {

inline constexpr int path_degree = 4;

/// What the recurrence keeps of one component: the last five terms, each followed by γ⁽¹⁾ applied
/// to it, and then γ⁽⁰⁾ applied to the newest. So each new term is one dot product.
template <class T>
using TaylorMemory = std::array<T, 2 * (path_degree + 1) + 1>;

/// The position of the coefficient of sⁿ in a TaylorMemory.
inline int term_slot(long n) { return static_cast<int>(2 * (n % (path_degree + 1))); }

template <class T>
struct TaylorStep {
  TaylorStep(const T& a0, const T& eta, const T& beta0, const T& b)
      : kappa(-path_degree * eta / beta0) {
    std::array<T, path_degree + 1> a{a0};
    for (int i = 1; i <= path_degree; ++i) a[i] = a[i - 1] * eta * (path_degree + 1 - i) / i;
    for (int i = 0; i <= path_degree; ++i) {
      kappa_a[i] = kappa * a[i];
      const T factor = i == 0 ? T(1 + b * a[i]) : T(b * a[i]);
      d[i] += factor;
      d[i + 1] += eta * factor;
    }
  }

  /// The dot product of these weights with the memory after the term sⁿ is what those terms add to
  /// the equation of s^(n + ahead).
  [[nodiscard]] TaylorMemory<T> weights(long n, int ahead) const {
    TaylorMemory<T> all{};
    for (int i = ahead; i <= path_degree && i - ahead <= n; ++i) {
      const long power = n + ahead - i;
      all[term_slot(power)] = d[i + 1] * -power;
      all[term_slot(power) + 1] = kappa_a[i];
    }
    if (ahead == 0) all.back() = kappa;
    return all;
  }

  T kappa;
  std::array<T, path_degree + 1> kappa_a{};  // the coefficients of κ a(s)
  std::array<T, path_degree + 2> d{};        // the coefficients of D(s)
};

/// The equal steps in ln a that keep |η| ≤ 0.3 and Σ_(i>0) |D_i| below D_0, without which the
/// recurrence would amplify rounding errors. `b_a` is b times the largest coupling on the way.
inline int taylor_step_count(double log_ratio, double b_a) {
  const double share = 1 / (1 + 1 / b_a);
  for (int steps = 1;; ++steps) {
    const double grown = 1 + std::abs(std::expm1(log_ratio / (path_degree * steps)));
    const double majorant = grown * (1 - share + share * std::pow(grown, path_degree));
    if (grown <= 1.3 && majorant <= 1.75) return steps;
  }
}

/// How a number type wants the series to be run. The towers' own types have their own rules.
template <class T>
struct TaylorRules {
  /// Whether the remainder allows for a bound of its growth, which is far above the true growth.
  static constexpr bool bounds_growth = true;
  static long fewest_terms(const Magnitude& /*eta*/, long /*tolerance_bits*/) { return 0; }
  /// `fall` is the exponent by which the lowest moment may fall on the whole way.
  static int fewest_steps(const Magnitude& /*fall*/) { return 1; }
};

}  // namespace gpdref::detail
