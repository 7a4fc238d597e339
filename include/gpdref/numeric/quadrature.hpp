#pragma once

#include <vector>

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

template <class T>
struct QuadratureRule {
  std::vector<T> nodes;
  std::vector<T> weights;
};

/// A rule on [−1, 1] that is exact for polynomials up to `degree`, so that intervals enclose their
/// integrals. It is Fejér's rule, whose weights are positive; for Rational, which cannot hold its
/// nodes, it is the Newton–Cotes rule.
template <Number T>
QuadratureRule<T> polynomial_rule(int degree);
template <>
QuadratureRule<Rational> polynomial_rule<Rational>(int degree);

}  // namespace gpdref
