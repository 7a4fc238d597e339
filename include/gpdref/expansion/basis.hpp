#pragma once

#include <vector>

#include "gpdref/model/double_distribution.hpp"

namespace gpdref {

enum class Support {
  full,      ///< ζ − 1 ≤ x ≤ 1, where the distributions have a symmetry about ζ/2
  positive,  ///< 0 ≤ x ≤ 1, as in appendix C
};

/// The family fixes the normalisation of E_jk and ℳ_j. The sum depends on the weight alone.
enum class Family { legendre, gegenbauer, jacobi };

/// Polynomials in z that are orthogonal with the weight (1 − z)^α (1 + z)^β, α, β > −1.
/// z is t on the full support, and 2x − 1 on the positive one.
struct Basis {
  Family family = Family::legendre;
  Rational alpha;
  Rational beta;

  static Basis jacobi(const Rational& alpha, const Rational& beta) {
    return {Family::jacobi, alpha, beta};
  }
  /// C^μ_j, which has α = β = μ − 1/2.
  static Basis gegenbauer(const Rational& mu) {
    return {Family::gegenbauer, mu - Rational(1, 2), mu - Rational(1, 2)};
  }
  friend bool operator==(const Basis&, const Basis&) = default;
};

/// A basis laid on a support. Inside the library its polynomials are π_n, monic in 2z, which stay
/// of order one at any degree:  π_(n+1) = (2z − shift_n) π_n − weight_n π_(n−1).
class Polynomials {
 public:
  Polynomials(Basis basis, Support support, Skewness skewness);

  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] const Skewness& skewness() const { return skewness_; }
  /// Whether π_n has the parity of n in t.
  [[nodiscard]] bool has_parity() const;

  [[nodiscard]] Rational z_of_t(const Rational& t) const { return slope_ * (t - 1) + 1; }
  /// dz/dt.
  [[nodiscard]] const Rational& slope() const { return slope_; }
  [[nodiscard]] Rational shift(int n) const;
  [[nodiscard]] Rational weight(int n) const;

  /// P_n/π_n for n = 0 … n_max, where P_n has the family's usual normalisation.
  template <class T>
  [[nodiscard]] std::vector<T> normalisations(int n_max) const;

 private:
  Basis basis_;
  Skewness skewness_;
  Rational slope_;
};

}  // namespace gpdref
