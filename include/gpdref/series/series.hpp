#pragma once

#include <vector>

#include "gpdref/series/polynomials.hpp"

namespace gpdref {

/// The series O(x) = Σ_n P̃_n(t) ∫ π_n O dx, in the paper's normalisation.
template <InexactNumber T>
class SeriesBasis {
 public:
  /// Prepares the recurrence and the norms for the degrees 0 … n_max.
  SeriesBasis(Polynomials polynomials, int n_max);

  /// The π_n in which the series expands.
  [[nodiscard]] const Polynomials& polynomials() const { return polynomials_; }
  /// The coefficients of the series, from the moments ∫ π_n O dx.
  [[nodiscard]] std::vector<T> coefficients(std::vector<T> moments) const;
  /// What multiplies them: the weight times π_n at t, for n = 0 … n_max.
  /// Throws InputError at an end of the support where the weight is infinite.
  [[nodiscard]] std::vector<T> functions(const Rational& t) const;

 private:
  Polynomials polynomials_;
  std::vector<T> shifts_;
  std::vector<T> weights_;
  std::vector<T> inverse_norms_;
};

/// Throws InputError if the weight of `polynomials` is infinite at t.
void require_finite_weight(const Polynomials& polynomials, const Rational& t);

/// The terms of the series at one point.
template <class T>
std::vector<T> series_terms(const std::vector<T>& coefficients, const std::vector<T>& functions) {
  std::vector<T> terms(coefficients.size());
  for (int n = 0; n < count_of(coefficients); ++n)
    detail::multiply(terms[n], coefficients[n], functions.at(n));
  return terms;
}

}  // namespace gpdref
