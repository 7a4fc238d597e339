#include "gpdref/numeric/quadrature.hpp"

#include <algorithm>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {

// On the nodes s = 0 … n, weight i integrates Π_(m≠i) (s − m)/(i − m). The sums stay in integers.
template <>
QuadratureRule<Rational> polynomial_rule<Rational>(int degree) {
  const int n = std::max(degree, 1);
  std::vector<Rational> nodal{1};  // Π (s − m), the highest power first
  for (int m = 0; m <= n; ++m) {
    nodal.emplace_back();
    for (int i = m + 1; i > 0; --i) nodal[i] -= nodal[i - 1] * m;
  }
  const Rational denominator = pochhammer(1, n + 1);
  std::vector<Rational> shares;
  for (int m = 0; m <= n; ++m) shares.push_back(denominator / (n + 1 - m));
  QuadratureRule<Rational> rule{std::vector<Rational>(n + 1), std::vector<Rational>(n + 1)};
  detail::parallel_for("quadrature rule", n + 1, [&](int i) {
    Rational quotient;
    Rational integral;
    for (int m = 0; m <= n; ++m) {
      quotient = quotient * i + nodal[m];
      integral = integral * n + quotient * shares[m];
    }
    rule.nodes[i] = Rational(2 * i - n, n);
    rule.weights[i] = 2 * integral / (denominator * pochhammer(1, i) * pochhammer(i - n, n - i));
  });
  return rule;
}

}  // namespace gpdref
