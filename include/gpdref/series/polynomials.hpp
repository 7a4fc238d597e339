#pragma once

#include <vector>

#include "gpdref/case/basis.hpp"
#include "gpdref/model/double_distribution.hpp"
#include "gpdref/numeric/concepts.hpp"

namespace gpdref {

/// A basis laid on a support. Inside the library its polynomials are π_n, monic in 2z, which stay
/// of order one at any degree:  π_(n+1) = (2z − shift_n) π_n − weight_n π_(n−1).
class Polynomials {
 public:
  /// Throws InputError if the indices of the basis are out of range or do not suit its family.
  /// The full support is |t| ≤ `end`.
  Polynomials(Basis basis, Support support, Skewness skewness, Rational end = 1);

  /// The family, and the indices α and β of the weight.
  [[nodiscard]] const Basis& basis() const { return basis_; }
  /// The skewness, on which z depends only for the positive support.
  [[nodiscard]] const Skewness& skewness() const { return skewness_; }
  /// Whether π_n has the parity of n in t.
  [[nodiscard]] bool has_parity() const;

  /// The argument of the polynomials: t/end on the full support, and 2x − 1 on the positive one.
  [[nodiscard]] Rational z_of_t(const Rational& t) const { return slope_ * (t - end_) + 1; }
  /// dz/dt.
  [[nodiscard]] const Rational& slope() const { return slope_; }
  /// shift_n of the recurrence, which is zero for α = β.
  [[nodiscard]] Rational shift(int n) const;
  /// weight_n of the recurrence, which is zero at n = 0; not the weight function of the basis.
  [[nodiscard]] Rational weight(int n) const;

  /// P_n/π_n for n = 0 … n_max, where P_n has the family's usual normalisation.
  template <Number T>
  [[nodiscard]] std::vector<T> normalisations(int n_max) const;

 private:
  Basis basis_;
  Skewness skewness_;
  Rational end_;
  Rational slope_;
};

}  // namespace gpdref
