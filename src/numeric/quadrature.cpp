#include "gpdref/numeric/quadrature.hpp"

#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {

template <class T>
QuadratureRule<T> polynomial_rule(int degree) {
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

#define INSTANTIATE(T) template QuadratureRule<T> polynomial_rule<T>(int);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
