#pragma once

#include <vector>

#include "gpdref/model/moments.hpp"
#include "gpdref/series/polynomials.hpp"

namespace gpdref {

/// The rows of E_jk, one after another, from the three-term recurrences of both polynomial
/// families: O(N²) time and O(N) memory. Both families are monic here:
/// π_j = Σ_k row[k] c_k, where ζ^k C^ν_k(2x/ζ − 1) = conformal_normalisation[k] c_k.
template <Number T>
class ExpansionRows {
 public:
  /// Starts at j = 0. `parton` is 0 for the quark (ν = 3/2) and 1 for the gluon (ν = 5/2).
  ExpansionRows(Polynomials polynomials, int parton, int n_max);

  /// The rows of the inverse instead, c_j = Σ_k row[k] π_k. The basis must have a parity.
  [[nodiscard]] static ExpansionRows inverse(const Polynomials& polynomials, int parton, int n_max);

  /// Goes from the row j to j + 1, which must not exceed `n_max`.
  void advance();
  /// The coefficients of the present j, by k; they are zero for k > j.
  [[nodiscard]] const std::vector<T>& row() const { return current_; }
  /// The factors, by k, that take the monic c_k to ζ^k C^ν_k(2x/ζ − 1).
  [[nodiscard]] const std::vector<T>& conformal_normalisation() const { return normalisation_; }

 private:
  Polynomials polynomials_;
  int j_ = 0;
  std::vector<T> weights_;
  std::vector<T> lowering_;
  std::vector<T> normalisation_;
  std::vector<T> current_;
  std::vector<T> previous_;
};

/// The paper's E_jk(ν; α, β | ζ) for 0 ≤ k ≤ j ≤ n_max.
template <Number T>
std::vector<std::vector<T>> e_matrix(const Polynomials& polynomials, int parton, int n_max);

/// ∫ π_n O dx for n = 0 … n_max, for one parton of each set of conformal moments. Times
/// Polynomials::normalisations they are the paper's ℳ_n.
template <Number T>
std::vector<std::vector<T>> polynomial_moments(const Polynomials& polynomials, int parton,
                                               int n_max,
                                               const std::vector<ConformalMoments<T>>& sets);

/// The way back from the Legendre moments ∫ P_n(t) O dx of one parton, which are taken as exact:
/// its conformal moments, by degree.
template <Number T>
std::vector<T> conformal_from_legendre(const std::vector<double>& legendre, int parton,
                                       const Skewness& skewness);

}  // namespace gpdref
