#include "gpdref/series/polynomials.hpp"

#include <utility>
#include "gpdref/numeric/errors.hpp"
#include "gpdref/series/series.hpp"

namespace gpdref {

Polynomials::Polynomials(Basis basis, Support support, Skewness skewness, Rational end)
    : basis_(std::move(basis)),
      skewness_(std::move(skewness)),
      end_(std::move(end)),
      slope_(support == Support::full ? 1 / end_ : 2 - skewness_.zeta) {
  validate(basis_);
}

bool Polynomials::has_parity() const { return basis_.alpha == basis_.beta && z_of_t(0) == 0; }

// The first coefficients are special: the general ones are 0/0 at α + β = 0 and −1.
Rational Polynomials::shift(int n) const {
  const auto& [family, alpha, beta] = basis_;
  const Rational sum = 2 * n + alpha + beta;
  if (n == 0) return 2 * (beta - alpha) / (sum + 2);
  return 2 * (square(beta) - square(alpha)) / (sum * (sum + 2));
}

Rational Polynomials::weight(int n) const {
  if (n == 0) return 0;
  const auto& [family, alpha, beta] = basis_;
  const Rational sum = 2 * n + alpha + beta;
  const Rational common = 16 * n * (n + alpha) * (n + beta) / (square(sum) * (sum + 1));
  return n == 1 ? common : common * (n + alpha + beta) / (sum - 1);
}

void require_finite_weight(const Polynomials& polynomials, const Rational& t) {
  const Rational z = polynomials.z_of_t(t);
  if ((z == 1 && polynomials.basis().alpha < 0) || (z == -1 && polynomials.basis().beta < 0)) {
    throw InputError(
        "with a negative index the weight of the basis, and so every partial sum, is infinite at "
        "that end of the support; leave the end point out, or use α, β ≥ 0");
  }
}

}  // namespace gpdref
