#pragma once

#include <vector>

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

/// Approximates ∫ f(x) dx over [−1, 1] by Σ `weights[i]` f(`nodes[i]`).
template <class T>
struct QuadratureRule {
  std::vector<T> nodes;  ///< In [−1, 1]; descending in Fejér's rule, ascending in Newton–Cotes.
  std::vector<T> weights;  ///< One for each node; they add up to 2.
};

/// A rule on [−1, 1] that is exact for polynomials up to `degree`, so that intervals enclose their
/// integrals. It is Fejér's rule, whose weights are positive; for Rational, which cannot hold its
/// nodes, it is the Newton–Cotes rule.
template <Number T>
QuadratureRule<T> polynomial_rule(int degree);
/// The closed Newton–Cotes rule on max(degree, 1) + 1 equidistant nodes; weights may be negative.
template <>
QuadratureRule<Rational> polynomial_rule<Rational>(int degree);

}  // namespace gpdref
