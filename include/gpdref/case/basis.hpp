#pragma once

#include "gpdref/numeric/rational.hpp"

namespace gpdref {

/// The range of the paper's x on which a distribution is expanded.
enum class Support {
  full,      ///< ζ − 1 ≤ x ≤ 1, where the distributions have a symmetry about ζ/2
  positive,  ///< 0 ≤ x ≤ 1, as in appendix C
};

/// The family fixes the normalisation of E_jk and ℳ_j. The sum depends on the weight alone.
enum class Family { legendre, gegenbauer, jacobi };

/// Polynomials in z that are orthogonal with the weight (1 − z)^α (1 + z)^β, α, β > −1.
/// z is t on the full support, and 2x − 1 on the positive one.
struct Basis {
  Family family = Family::legendre;  ///< Legendre needs α = β = 0, and Gegenbauer α = β.
  Rational alpha;                    ///< The power of 1 − z in the weight.
  Rational beta;                     ///< The power of 1 + z in the weight.

  /// P^(α,β)_j, in its usual normalisation.
  static Basis jacobi(const Rational& alpha, const Rational& beta) {
    return {Family::jacobi, alpha, beta};
  }
  /// C^μ_j, which has α = β = μ − 1/2.
  static Basis gegenbauer(const Rational& mu) {
    return {Family::gegenbauer, mu - Rational(1, 2), mu - Rational(1, 2)};
  }
  friend bool operator==(const Basis&, const Basis&) = default;
};

/// Throws InputError if the indices are out of range or do not suit the family.
void validate(const Basis& basis);

}  // namespace gpdref
