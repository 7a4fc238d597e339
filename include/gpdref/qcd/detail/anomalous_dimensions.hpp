#pragma once

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "gpdref/qcd/detail/transversity.hpp"
#include "gpdref/qcd/forward.hpp"

namespace gpdref {
namespace detail {

template <class T>
ZetaValues<T> zeta_values_for(const Channel& channel, const Indices& indices, Order order) {
  const bool physical = indices.first % 2 == channel.lowest_j() && indices.step % 2 == 0;
  if (physical || !needs_two_loops(order)) return {};
  if constexpr (Fraction<T>) {
    throw NotRational(
        "where σ ≠ (−1)^(j+1) the two-loop anomalous dimensions are not rational; use another "
        "number type");
  } else {
    return {riemann_zeta<T>(2), riemann_zeta<T>(3)};
  }
}

/// left · x − x · right
template <class T>
Block<T> commutator(const Block<T>& left, const Block<T>& x, const Block<T>& right) {
  if constexpr (HasDot<T>) {
    // One dot product of three terms, with the entry's own x, and the other x of its column and of
    // its row, rounds less often and is faster than four products.
    const auto entry = [&](int row, int column) {
      const int own = 2 * row + column;
      const std::array<T, 3> factors{left[3 * row] - right[3 * column], left[row + 1],
                                     -right[2 - column]};
      const std::array<T, 3> entries{x[own], x[own ^ 2], x[own ^ 1]};
      T sum;
      T::add_dot(sum, factors.data(), 1, entries.data(), 1, 3);
      return sum;
    };
    return {entry(0, 0), entry(0, 1), entry(1, 0), entry(1, 1)};
  } else {
    return left * x - x * right;
  }
}

}  // namespace detail

template <Number T>
AnomalousDimensions<T>::AnomalousDimensions(const Channel& channel, const Indices& indices,
                                            Order order)
    : channel_(channel),
      indices_(indices),
      colour_(channel.nf, channel.colour),
      whole_s1_(harmonic_numbers<T>(indices.last + 1)),
      s1_(whole_s1_) {
  fill(harmonic_sums(indices.last, channel.sigma(),
                     detail::zeta_values_for<T>(channel, indices, order)),
       order);
}

template <Number T>
template <detail::AnyComplex Spin>
AnomalousDimensions<T>::AnomalousDimensions(const Channel& channel, const Spin& n, int mmax,
                                            Order order)
    : channel_(channel),
      indices_{0, 2, 2 * mmax},
      origin_(n),
      colour_(channel.nf, channel.colour),
      whole_s1_(harmonic_numbers<T>(indices_.last + 1)) {
  const std::vector<HarmonicSums<T>> sums = tower_harmonic_sums(n, mmax, channel.sigma(), order);
  for (int j = 0; j <= indices_.last; j += 2) {
    s1_.push_back(sums[j].s1 - 1 / (n + (j + 1)));
    s1_.push_back(sums[j].s1);
    factors_.emplace_back(n + j);
  }
  for (int i = 0; i < 2 * mmax; ++i) spin_sums_.emplace_back(2 * (n + i) + 3);
  fill(sums, order);
}

template <Number T>
void AnomalousDimensions<T>::fill(const std::vector<HarmonicSums<T>>& sums, Order order) {
  if (channel_.has_pole_at_zero() && indices_.contains(0) && is_spin_zero(0)) {
    throw InputError("the singlet anomalous dimensions have a pole at j = 0; start from j = 1");
  }
  by_order_.resize(loops_of(order), std::vector<Block<T>>(indices_.last + 1));
  detail::parallel_for("anomalous dimensions", indices_.count(), [&](int position) {
    const int j = indices_[position];
    const auto conformal = [&](const Block<T>& forward) {
      return is_spin_zero(j) ? Block<T>{forward.qq, T(), T(), T()}
                             : to_conformal_normalisation(forward, spin(j));
    };
    for (int i = 0; i < count_of(by_order_); ++i)
      by_order_[i][j] =
          conformal(forward_coefficient(all_orders.at(i), channel_, spin(j), sums[j]));
  });
}

template <Number T>
ConformalAnomaly<T> AnomalousDimensions<T>::anomaly(int j, int k, const T& scale) const {
  if constexpr (detail::AnyComplex<T>) {
    if (origin_)
      return anomaly_from(j, k, factors_.at(j / 2), factors_.at(k / 2),
                          (j - k) * spin_sums_.at((j + k) / 2), scale);
  }
  using Whole = detail::SpinFactors<long, long>;
  return anomaly_from(j, k, Whole(j), Whole(k), static_cast<long>(j - k) * (j + k + 3), scale);
}

template <Number T>
template <class Factors, class Divisor>
ConformalAnomaly<T> AnomalousDimensions<T>::anomaly_from(int j, int k, const Factors& of_j,
                                                         const Factors& of_k,
                                                         const Divisor& casimir,
                                                         const T& scale) const {
  using detail::value_of;
  const T& s1_j = s1_.at(j + 1);
  const T a_jk =
      2 * whole_s1_[j - k - 1] + s1_[(j + k + 2) / 2] - whole_s1_[(j - k - 2) / 2] - s1_j;
  const T twice_a = 2 * a_jk;
  const T reduced_a = a_jk - s1_j;

  T d = scale * of_k.k23 / casimir;
  T g_qq = (twice_a + reduced_a * value_of(casimir) / of_k.k12) * d * colour_.cf * 2;
  if (!channel_.is_singlet()) return {std::move(d), std::move(g_qq), T(), T()};
  if (!channel_.kind_mixes()) detail::fail_at_two_loop_transverse_gluon();
  T g_gq = scale * colour_.cf * of_k.k23 / (3 * of_k.k12);
  if (is_spin_zero(k)) return {std::move(d), std::move(g_qq), std::move(g_gq), T()};
  T g_gg = (twice_a + (reduced_a * (value_of(of_j.rising4) - value_of(of_k.rising4)) +
                       2 * value_of(casimir)) /
                          of_k.rising4) *
           d * colour_.ca * 2;
  return {std::move(d), std::move(g_qq), std::move(g_gq), std::move(g_gg)};
}

// Appendix B's four components are the commutator γ_j X − X γ_k, with X = d (β0 − γ_k) + g.
template <Number T>
Block<T> AnomalousDimensions<T>::non_diagonal(int j, int k, const T& scale) const {
  if (j <= k || (j - k) % 2 != 0) return {};
  const auto [d, g_qq, g_gq, g_gg] = anomaly(j, k, scale);
  const Block<T>& gamma_j = one_loop(j);
  const Block<T>& gamma_k = one_loop(k);
  if (!channel_.is_singlet()) {
    return {(gamma_j.qq - gamma_k.qq) * (d * (colour_.beta0 - gamma_k.qq) + g_qq), T(), T(), T()};
  }
  Block<T> x = d * (Block<T>::scalar(colour_.beta0) - gamma_k) + Block<T>{g_qq, T(), g_gq, g_gg};
  if (is_spin_zero(k)) x.gg = T();  // no gluon column
  return detail::commutator(gamma_j, x, gamma_k);
}

}  // namespace gpdref
