#pragma once

// E_jk as the paper prints it, term by term. These forms cost O(N³) or more for the whole matrix;
// they are here to be inspected, and to check the recurrence of e_matrix.hpp.

#include <algorithm>
#include <vector>

#include "gpdref/numeric/quadrature.hpp"
#include "gpdref/series/polynomials.hpp"

namespace gpdref {

/// The formulas for E_jk that the paper prints.
enum class EForm {
  integral,    ///< the defining integral, by quadrature; either support
  jacobi,      ///< the sum of ₂F₁; full support
  gegenbauer,  ///< one ₂F₁; full support, α = β
  appendix_c,  ///< one ₃F₂; positive support
};

/// A sum that remembers how much it cancelled.
template <class T>
struct TermSum {
  T value;                 ///< The sum so far.
  Magnitude largest_term;  ///< An upper bound on the modulus of every term so far.

  /// Adds a term, and keeps its size if it is the largest.
  void add(const T& term) {
    value += term;
    largest_term = std::max(largest_term, upper(term));
  }
  /// log₁₀ of the largest term over the sum; infinite where terms cancel to zero.
  [[nodiscard]] double digits_lost() const {
    const double lost = largest_term.is_zero() ? 0 : (largest_term / upper(value)).log10();
    return lost < 1e-9 ? 0 : lost;  // magnitudes round upwards
  }
};

/// E_jk from one of the paper's formulas, term by term: a slow check of `e_matrix`.
template <Number T>
class PrintedForm {
 public:
  /// For j up to `j_max`. Throws InputError if the form does not hold for this basis or support.
  PrintedForm(EForm form, const Basis& basis, Support support, const Skewness& skewness, int parton,
              int j_max);

  /// E_jk, normalised as `e_matrix` is. k is the degree of the conformal polynomial.
  [[nodiscard]] TermSum<T> operator()(int j, int k) const;

 private:
  [[nodiscard]] TermSum<T> integral(int j, int k) const;
  [[nodiscard]] TermSum<T> jacobi(int j, int k) const;
  [[nodiscard]] TermSum<T> gegenbauer(int j, int k) const;
  [[nodiscard]] TermSum<T> appendix_c(int j, int k) const;
  [[nodiscard]] T jacobi_prefactor(int j, int k, const Rational& index) const;

  EForm form_;
  Polynomials polynomials_;
  Rational nu_;
  /// From the normalisation in which the form is printed to that of the basis.
  std::vector<T> conversion_;
  QuadratureRule<T> rule_;
};

}  // namespace gpdref
