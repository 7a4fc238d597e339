#pragma once

#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/quadrature.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {

template <Number T>
QuadratureRule<T> polynomial_rule(int degree) {
  if constexpr (detail::ForeignFraction<T>) {
    const auto [nodes, weights] = polynomial_rule<Rational>(degree);
    return {std::vector<T>(nodes.begin(), nodes.end()),
            std::vector<T>(weights.begin(), weights.end())};
  } else {
    const long n = degree + 1;
    const T angle = pi<T>() / (2 * n);
    std::vector<T> cosines;  // of multiples of the angle, up to π
    for (long m = 0; m <= 2 * n; ++m) cosines.push_back(cos(angle * m));
    QuadratureRule<T> rule{std::vector<T>(n), std::vector<T>(n)};
    detail::parallel_for("quadrature rule", degree + 1, [&](long i) {
      T sum(1);
      for (long m = 1; 2 * m < n; ++m) {
        const long multiple = 2 * m * (2 * i + 1) % (4 * n);
        sum -= cosines[std::min(multiple, 4 * n - multiple)] * 2 / (4 * m * m - 1);
      }
      rule.nodes[i] = cosines[2 * i + 1];
      rule.weights[i] = sum * 2 / n;
    });
    return rule;
  }
}

}  // namespace gpdref
