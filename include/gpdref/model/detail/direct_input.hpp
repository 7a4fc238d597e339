#pragma once

#include <algorithm>

#include "gpdref/model/direct_input.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/power_integral.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {
namespace detail {

[[noreturn]] inline void fail_at_singular_point(const DoubleDistributionTerm& term,
                                                const char* where) {
  throw InputError("the input " + term.component + " is infinite or jumps at " + where +
                   "; leave that point out");
}

/// One term's density in t at ξ = 0 or with no profile, without its coefficient.
template <class T>
T forward_density(const DoubleDistributionTerm& term, const Rational& t) {
  if (t < 0) return T();
  if (t == 0 && term.p < 0) fail_at_singular_point(term, "x = 0");
  if (t == 1 && term.q < 0) fail_at_singular_point(term, "x = 1");
  return exact_power<T>(t, term.p) * exact_power<T>(1 - t, term.q);
}

/// The same at ξ > 0: ∫ dy y^p (1 − y)^q (1 − u²)^b / (ξ (1 − y) B(1/2, b + 1)), where
/// 1 − u² = [(1 − ξ)y − (t − ξ)] [(t + ξ) − (1 + ξ)y] / (ξ(1 − y))².
template <class T>
T skewed_density(const DoubleDistributionTerm& term, const Rational& xi, const Rational& t) {
  const auto& [coefficient, p, q, b, component] = term;
  if (t == xi && p + b <= -1) fail_at_singular_point(term, "x = ζ");
  if (t == 1 && (q <= 0 || (xi == 1 && b == 0))) fail_at_singular_point(term, "x = 1");
  if (t <= -xi || t == 1) return T();
  const std::vector<LinearPower> integrand{
      {0, 1, p}, {1, -1, q - 2 * b - 1}, {xi - t, 1 - xi, b}, {t + xi, -1 - xi, b}};
  const Rational lowest = t > xi ? (t - xi) / (1 - xi) : 0;
  return integrate_powers<T>(integrand, lowest, (t + xi) / (1 + xi)) /
         (exact_power<T>(xi, 2 * b + 1) * beta_function<T>(Rational(1, 2), b + 1));
}

}  // namespace detail

template <InexactNumber T>
T direct_input(const DoubleDistribution& distribution, Symmetry symmetry, const Skewness& skewness,
               const Rational& t) {
  // For a sea like y^−1.1, O(x) diverges at x < ζ while O⁻ does not: the finite parts suffice.
  require_finite_moment(distribution, symmetry == Symmetry::odd ? 1 : 0);
  const Rational& xi = skewness.xi;
  const auto whole = [&](const Rational& at) {
    T sum;
    for (const DoubleDistributionTerm& term : distribution) {
      const bool is_spread = xi != 0 && term.b != no_profile;
      // Unless they are spread, the two halves of an even distribution only touch.
      const int halves = !is_spread && t == 0 && symmetry == Symmetry::even ? 2 : 1;
      sum += term.coefficient / halves *
             (is_spread ? detail::skewed_density<T>(term, xi, at)
                        : detail::forward_density<T>(term, at));
    }
    return sum * (1 + xi);  // dt/dx
  };
  if (symmetry == Symmetry::none) return whole(t);
  if (t == 0 && symmetry == Symmetry::odd) return T();
  if (t == 0) return whole(t);
  return (whole(t) + whole(-t) * (symmetry == Symmetry::even ? 1 : -1)) / 2;
}

}  // namespace gpdref
