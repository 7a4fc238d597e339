#pragma once

#include <algorithm>

#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/series/series.hpp"

namespace gpdref {
namespace detail {

/// A running error adds the worst case at every step of the recurrence, and so grows like
/// (1 + √2)ⁿ. Inside the support the recurrence is stable: the true error grows like n/sin θ, and
/// like n² at the ends. This puts that estimate in the running one's place.
template <class V>
void estimate_recurrence_errors(std::vector<Tracked<V>>& values, double z) {
  const Magnitude unit = Magnitude::power_of_two(3 - precision_of<Tracked<V>>());
  const Magnitude weight_size = upper(values[0]);
  if (weight_size.is_zero()) return;
  const Magnitude weight_error = values[0].error() / weight_size;
  const double inverse_sine = 1 / std::sqrt((1 - z) * (1 + z));
  Magnitude envelope;
  for (int n = 0; n < count_of(values); ++n) {
    envelope = std::max(envelope, upper(values[n].value()));
    const double growth = (n + 1) * std::min<double>(n + 1, inverse_sine);
    const Magnitude error = std::min(values[n].error(), envelope * (unit * growth + weight_error));
    values[n] = {values[n].value(), error};
  }
}

}  // namespace detail

template <InexactNumber T>
SeriesBasis<T>::SeriesBasis(Polynomials polynomials, int n_max)
    : polynomials_(std::move(polynomials)) {
  const auto& [family, alpha, beta] = polynomials_.basis();
  const Rational dz_dx = 2 * polynomials_.slope() / (2 - polynomials_.skewness().zeta);
  T inverse_norm =
      dz_dx / (exact_power<T>(2, alpha + beta + 1) * beta_function<T>(alpha + 1, beta + 1));
  for (int n = 0; n <= n_max; ++n) {
    shifts_.emplace_back(polynomials_.shift(n));
    weights_.emplace_back(polynomials_.weight(n));
    if (n > 0) inverse_norm /= weights_[n];
    inverse_norms_.push_back(inverse_norm);
  }
}

template <InexactNumber T>
std::vector<T> SeriesBasis<T>::coefficients(std::vector<T> moments) const {
  for (int n = 0; n < count_of(moments); ++n) moments[n] *= inverse_norms_.at(n);
  return moments;
}

template <InexactNumber T>
std::vector<T> SeriesBasis<T>::functions(const Rational& t) const {
  require_finite_weight(polynomials_, t);
  const auto& [family, alpha, beta] = polynomials_.basis();
  const Rational z = polynomials_.z_of_t(t);
  const T twice_z(2 * z);
  const bool centred = alpha == beta;
  std::vector<T> values;
  values.reserve(shifts_.size());
  values.push_back(exact_power<T>(1 - z, alpha) * exact_power<T>(1 + z, beta));
  T product;
  for (int n = 0; n + 1 < count_of(shifts_); ++n) {
    T next = centred ? T(twice_z * values[n]) : T((twice_z - shifts_[n]) * values[n]);
    if (n > 0) {
      detail::multiply(product, weights_[n], values[n - 1]);
      next -= product;
    }
    values.push_back(std::move(next));
  }
  if constexpr (std::same_as<T, Float> || std::same_as<T, Double>)
    detail::estimate_recurrence_errors(values, to_double(z));
  return values;
}

}  // namespace gpdref
