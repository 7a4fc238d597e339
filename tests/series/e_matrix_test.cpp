#include "gpdref/series/e_matrix.hpp"

#include "gpdref/numeric/special_functions.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// P^(α,β)_n(z) from its explicit sum.
Rational explicit_jacobi(int n, const Rational& alpha, const Rational& beta, const Rational& z) {
  Rational sum;
  for (int s = 0; s <= n; ++s) {
    sum += pochhammer(alpha + s + 1, n - s) * pochhammer(beta + n - s + 1, s) /
           (pochhammer(1, s) * pochhammer(1, n - s)) * integer_power((z - 1) / 2, s) *
           integer_power((z + 1) / 2, n - s);
  }
  return sum;
}

Rational explicit_gegenbauer(int n, const Rational& nu, const Rational& z) {
  const Rational half(1, 2);
  return pochhammer(2 * nu, n) / pochhammer(nu + half, n) *
         explicit_jacobi(n, nu - half, nu - half, z);
}

}  // namespace

TEST_CASE("E_jk expands each basis polynomial in the conformal ones", "[series]") {
  const Basis basis = GENERATE(Basis(), Basis::jacobi(Rational(5, 4), Rational(1, 2)),
                               Basis::jacobi(Rational(-1, 4), Rational(-3, 4)),
                               Basis::jacobi(Rational(1, 2), Rational(-1, 2)));
  const Support support = GENERATE(Support::full, Support::positive);
  const int parton = GENERATE(0, 1);
  const Skewness skewness = Skewness::from_zeta(Rational(2, 7));
  const Rational x(3, 5);
  const auto e = e_matrix<Rational>(Polynomials(basis, support, skewness), parton, 9);
  for (int j = 0; j <= 9; ++j) {
    Rational sum;
    for (int k = 0; k <= j; ++k) {
      sum += e[j][k] * integer_power(skewness.zeta, k) *
             explicit_gegenbauer(k, gegenbauer_index(parton), 2 * x / skewness.zeta - 1);
    }
    const Rational z = support == Support::full ? skewness.t_of_x(x) : 2 * x - 1;
    CHECK(sum == explicit_jacobi(j, basis.alpha, basis.beta, z));
  }
}

}  // namespace gpdref::test
