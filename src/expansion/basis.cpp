#include "gpdref/expansion/basis.hpp"

#include <fmt/core.h>

#include "gpdref/numeric/errors.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {
namespace {

void validate_basis(const Basis& basis) {
  for (const Rational& index : {basis.alpha, basis.beta}) {
    if (index <= -1) {
      throw InputError(fmt::format("the basis index {} is out of range; use α, β > -1, or μ > -1/2",
                                   index.text()));
    }
  }
  if (basis.family == Family::legendre && (basis.alpha != 0 || basis.beta != 0)) {
    throw InputError("the Legendre basis has α = β = 0; use --basis jacobi for other indices");
  }
  if (basis.family == Family::gegenbauer && basis.alpha != basis.beta) {
    throw InputError("the Gegenbauer basis has α = β; use --basis jacobi for unequal indices");
  }
}

}  // namespace

Polynomials::Polynomials(Basis basis, Support support, Skewness skewness)
    : basis_(std::move(basis)),
      skewness_(std::move(skewness)),
      slope_(support == Support::full ? 1 : 2 - skewness_.zeta) {
  validate_basis(basis_);
}

bool Polynomials::has_parity() const { return basis_.alpha == basis_.beta && slope_ == 1; }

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

template <class T>
std::vector<T> Polynomials::normalisations(int n_max) const {
  const Rational sum = basis_.alpha + basis_.beta;
  const Rational mu = basis_.alpha + Rational(1, 2);
  if (basis_.family == Family::gegenbauer && mu == 0) {
    throw InputError(
        "the Gegenbauer polynomials vanish at μ = 0; use --basis jacobi with α = β = -1/2");
  }
  const auto ratio = [&](int n) -> Rational {
    if (basis_.family == Family::gegenbauer) return (mu + n - 1) / n;
    if (n == 1) return (sum + 2) / 4;
    return (2 * n + sum) * (2 * n + sum - 1) / (4 * n * (n + sum));
  };
  std::vector<T> result{T(1)};
  for (int n = 1; n <= n_max; ++n) result.push_back(result.back() * ratio(n));
  return result;
}

#define INSTANTIATE(T) template std::vector<T> Polynomials::normalisations<T>(int) const;
GPDREF_FOR_ALL_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
