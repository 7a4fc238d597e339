#pragma once

// In the variable v = 2t dz/dt both families are monic:
//   π_(j+1) = (v − shift_j) π_j − weight_j π_(j−1),      v c_k = c_(k+1) + lowering_k c_(k−1).

#include <stdexcept>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/e_matrix.hpp"

namespace gpdref {

template <Number T>
ExpansionRows<T>::ExpansionRows(Polynomials polynomials, int parton, int n_max)
    : polynomials_(std::move(polynomials)),
      normalisation_{T(1)},
      current_(n_max + 2),
      previous_(n_max + 2) {
  const Skewness& skewness = polynomials_.skewness();
  const Rational nu = gegenbauer_index(parton);
  const Polynomials conformal(Basis::gegenbauer(nu), Support::full, skewness);
  const Rational width2 = square(skewness.xi * polynomials_.slope());
  const Rational scale = (2 - skewness.zeta) / polynomials_.slope();
  for (int k = 0; k <= n_max; ++k) {
    weights_.emplace_back(polynomials_.weight(k));
    lowering_.emplace_back(width2 * conformal.weight(k));
    normalisation_.push_back(normalisation_.back() * (scale * (nu + k) / (k + 1)));
  }
  current_[0] = T(1);
}

template <Number T>
ExpansionRows<T> ExpansionRows<T>::inverse(const Polynomials& polynomials, int parton, int n_max) {
  if (!polynomials.has_parity())
    throw std::invalid_argument("the inverse of E needs a basis with parity");
  ExpansionRows rows(polynomials, parton, n_max);
  std::swap(rows.weights_, rows.lowering_);
  return rows;
}

template <Number T>
void ExpansionRows<T>::advance() {
  const bool has_parity = polynomials_.has_parity();
  const T shift = has_parity ? T() : T(polynomials_.shift(j_) - 2 * polynomials_.z_of_t(0));
  const T minus_weight = -weights_.at(j_);
  T product;
  for (int k = j_ + 1; k >= 0; k -= has_parity ? 2 : 1) {
    T& next = previous_.at(k);
    next *= minus_weight;
    if (k > 0) next += current_[k - 1];
    if (k < j_) {
      detail::multiply(product, lowering_[k + 1], current_[k + 1]);
      next += product;
    }
    if (!has_parity) {
      detail::multiply(product, shift, current_[k]);
      next -= product;
    }
  }
  std::swap(current_, previous_);
  ++j_;
}

template <Number T>
std::vector<std::vector<T>> e_matrix(const Polynomials& polynomials, int parton, int n_max) {
  const std::vector<T> normalisations = polynomials.normalisations<T>(n_max);
  ExpansionRows<T> rows(polynomials, parton, n_max);
  std::vector<std::vector<T>> matrix(n_max + 1);
  for (int j = 0; j <= n_max; ++j) {
    detail::report_progress("E matrix", static_cast<double>(j) / (n_max + 1));
    if (j > 0) rows.advance();
    for (int k = 0; k <= j; ++k) {
      matrix[j].push_back(normalisations[j] * rows.row()[k] / rows.conformal_normalisation()[k]);
    }
  }
  return matrix;
}

template <Number T>
std::vector<std::vector<T>> polynomial_moments(const Polynomials& polynomials, int parton,
                                               int n_max,
                                               const std::vector<ConformalMoments<T>>& sets) {
  ExpansionRows<T> rows(polynomials, parton, n_max);
  // Half of the moments vanish by symmetry; only the others are kept, with their degrees.
  std::vector<std::vector<std::pair<int, T>>> monic(sets.size());
  for (int s = 0; s < count_of(sets); ++s) {
    for (int k = 0; k <= n_max; ++k) {
      const T& moment = sets[s].at(k + parton)[parton];
      if (upper(moment).is_zero()) continue;
      monic[s].emplace_back(k, moment / rows.conformal_normalisation()[k]);
    }
  }
  const bool has_parity = polynomials.has_parity();
  std::vector<std::vector<T>> moments(sets.size());
  for (int j = 0; j <= n_max; ++j) {
    detail::report_progress("change of basis", static_cast<double>(j) * j / (n_max * n_max + 1));
    if (j > 0) rows.advance();
    for (int s = 0; s < count_of(sets); ++s) {
      ProductSum<T> sum;
      for (const auto& [k, moment] : monic[s]) {
        if (k > j) break;
        if (!has_parity || (j - k) % 2 == 0) sum.add(rows.row()[k], moment);
      }
      moments[s].push_back(sum.value());
    }
  }
  return moments;
}

template <Number T>
std::vector<T> conformal_from_legendre(const std::vector<double>& legendre, int parton,
                                       const Skewness& skewness) {
  const int last = count_of(legendre) - 1;
  const Polynomials polynomials(Basis(), Support::full, skewness);
  const std::vector<T> normalisations = polynomials.normalisations<T>(last);
  auto rows = ExpansionRows<T>::inverse(polynomials, parton, last);
  std::vector<T> monic;
  std::vector<T> moments;
  for (int j = 0; j <= last; ++j) {
    detail::report_progress("change of basis", static_cast<double>(j) * j / (last * last + 1));
    if (j > 0) rows.advance();
    monic.push_back(Rational::from_double(legendre[j]) / normalisations[j]);
    ProductSum<T> sum;
    for (int k = j; k >= 0; k -= 2) {
      if (legendre[k] != 0) sum.add(rows.row()[k], monic[k]);
    }
    moments.push_back(sum.value() * rows.conformal_normalisation()[j]);
  }
  return moments;
}

}  // namespace gpdref
