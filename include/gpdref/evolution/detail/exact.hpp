#pragma once

#include <algorithm>
#include <array>

#include "gpdref/evolution/detail/equation.hpp"
#include "gpdref/evolution/detail/taylor_step.hpp"
#include "gpdref/evolution/exact.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref {
namespace detail {

/// The remainder is bounded in a weighted maximum norm in which γ^ND has at most this size.
inline constexpr double mixing_norm = 256;

template <class T>
Magnitude row_sum_norm(const Block<T>& m) {
  return std::max(upper(m.qq) + upper(m.qg), upper(m.gq) + upper(m.gg));
}

template <class T>
Magnitude maximum_norm(const Doublet<T>& v) {
  return std::max(upper(v.quark), upper(v.gluon));
}

template <class T>
T dot(const TaylorMemory<T>& a, const TaylorMemory<T>& b) {
  if constexpr (HasDot<T>) {
    T sum;
    T::add_dot(sum, a.data(), 1, b.data(), 1, count_of(a));
    return sum;
  } else {
    ProductSum<T> sum;
    for (int i = 0; i < count_of(a); ++i) sum.add(a[i], b[i]);
    return sum.value();
  }
}

/// The series of one moment: its sum so far, and the last terms, from which the next follows.
template <class T>
struct RowSeries {
  Doublet<T> sum;
  Magnitude largest_term;
  Doublet<TaylorMemory<T>> memory{};

  void add(const Doublet<T>& term, int partons) {
    largest_term = std::max(largest_term, maximum_norm(term));
    for (int parton = 0; parton < partons; ++parton) sum[parton] += term[parton];
  }

  /// Takes in the coefficient of sⁿ, with γ⁽⁰⁾ and γ⁽¹⁾ applied to it.
  void remember(long n, int partons, const Doublet<T>& term, Doublet<T> one_loop,
                Doublet<T> two_loop) {
    for (int parton = 0; parton < partons; ++parton) {
      memory[parton][term_slot(n)] = term[parton];
      memory[parton][term_slot(n) + 1] = std::move(two_loop[parton]);
      memory[parton].back() = std::move(one_loop[parton]);
    }
  }

  [[nodiscard]] Doublet<T> weighted(const TaylorMemory<T>& weights, int partons) const {
    Doublet<T> result;
    for (int parton = 0; parton < partons; ++parton)
      result[parton] = dot<T>(weights, memory[parton]);
    return result;
  }

  /// The precision for a term, which is lower the further it is below the largest.
  [[nodiscard]] long bits_for(const Doublet<T>& term) const {
    const Magnitude size = maximum_norm(term);
    const long fall =
        size.is_zero() || largest_term < size ? 0 : largest_term.exponent() - size.exponent();
    return std::max(working_precision() - fall, 16L);
  }

  [[nodiscard]] bool is_negligible(const Magnitude& error, const Magnitude& tolerance) const {
    const Magnitude rounding = std::max(radius(sum.quark), radius(sum.gluon));
    return error <= std::max(tolerance * largest_term, rounding);
  }
};

/// By row, a bound on 0 ≤ s ≤ 1 of what the series, cut after sⁿ, leaves of the equation.
template <class T>
std::vector<Magnitude> residuals(const std::vector<RowSeries<T>>& rows, const Indices& indices,
                                 int partons, const TaylorStep<T>& step, long n) {
  std::vector<Magnitude> totals(rows.size());
  for (int ahead = 0; ahead <= path_degree; ++ahead) {
    const TaylorMemory<T> weights = step.weights(n, ahead);
    for (int position = 0; position < indices.count(); ++position) {
      const int j = indices[position];
      totals[j] += maximum_norm(rows[j].weighted(weights, partons));
    }
  }
  return totals;
}

}  // namespace detail

template <InexactNumber T>
ExactSolution<T>::ExactSolution(const AnomalousDimensions<T>& gamma, const Rational& zeta)
    : gamma_(&gamma), equation_(gamma, zeta) {}

// Grönwall's inequality: the error is at most exp(∫‖A‖ ds) ∫ |residual|/D ds, with D > 1/2 and
// A = κ (γ⁽⁰⁾ + aγ⁽¹⁾)/D.
template <InexactNumber T>
Magnitude ExactSolution<T>::error_growth(const T& a0, const T& eta) const {
  const ColourFactors<T>& colour = gamma_->colour();
  Magnitude one_loop;
  Magnitude two_loop;
  for (int position = 0; position < gamma_->indices().count(); ++position) {
    const int j = gamma_->indices()[position];
    one_loop = std::max(one_loop, detail::row_sum_norm(gamma_->one_loop(j)));
    two_loop = std::max(two_loop, detail::row_sum_norm(gamma_->two_loop(j)));
  }
  const T ratio = integer_power(1 + eta, detail::path_degree);
  const Magnitude damped_a =  // a/(1 + ba)
      std::min(std::max(upper(a0), upper(a0 * ratio)), upper(2 * colour.beta0 / colour.beta1));
  const Magnitude rate = one_loop + damped_a * (two_loop + Magnitude(detail::mixing_norm));
  return exp(upper(log(ratio) / colour.beta0) * rate) * 2.0;
}

// Raises the residuals to weights w with Σ_k |γ^ND_jk| w_k ≤ detail::mixing_norm · w_j. In the norm
// with these weights the residual is at most 1, so the error of row j is at most growth · w_j.
template <InexactNumber T>
void ExactSolution<T>::enclose_remainder(ConformalMoments<T>& sum, std::vector<Magnitude> residual,
                                         const Magnitude& growth) const {
  const int partons = gamma_->channel().partons();
  for (int position = 0; position < gamma_->indices().count(); ++position) {
    const int j = gamma_->indices()[position];
    const std::vector<T>& mixing = equation_.mixing()[j];
    Magnitude inflow;
    for (int entry = 0; entry < count_of(mixing); ++entry) {
      inflow += upper(mixing[entry]) * residual[j - 2 - 2 * (entry / (partons * partons))];
    }
    residual[j] = std::max(residual[j], inflow / Magnitude(detail::mixing_norm));
    for (int parton = 0; parton < partons; ++parton) widen(sum[j][parton], growth * residual[j]);
  }
}

template <InexactNumber T>
ConformalMoments<T> ExactSolution<T>::taylor_step(const ConformalMoments<T>& start, const T& a0,
                                                  const T& eta, long tolerance_bits) const {
  const bool encloses = std::same_as<T, Interval> || tolerance_bits == 0;
  const Magnitude tolerance =
      Magnitude::power_of_two(encloses ? -precision_of<T>() : -tolerance_bits);
  const Indices& indices = gamma_->indices();
  const ColourFactors<T>& colour = gamma_->colour();
  const detail::TaylorStep<T> step(a0, eta, colour.beta0, colour.b());
  using Rules = detail::TaylorRules<T>;
  const Magnitude growth = Rules::bounds_growth ? error_growth(a0, eta) : Magnitude(1);
  const long fewest_terms = Rules::fewest_terms(upper(eta), tolerance_bits);
  const long most_terms = 8 * precision_of<T>() + 2000;

  const int partons = gamma_->channel().partons();
  std::vector<detail::RowSeries<T>> rows(start.size());
  detail::GammaProducts<T> products(equation_, start);
  ConformalMoments<T> term = start;
  ConformalMoments<T> next = start;
  std::vector<int> unfinished(start.size());
  for (long n = 0;; ++n, std::swap(term, next)) {
    const T divisor = step.d[0] * (n + 1);
    detail::TaylorMemory<T> weights = step.weights(n, 0);
    for (T& weight : weights) weight /= divisor;
    const Magnitude first_residual = growth * lower(divisor);
    products.apply_to(term);
    detail::parallel_for("exact solution", indices.count(), [&](int position) {
      const int j = indices[indices.count() - 1 - position];  // the longest rows first
      rows[j].add(term[j], partons);
      const PrecisionScope scope(Rules::bounds_growth ? working_precision()
                                                      : rows[j].bits_for(term[j]));
      rows[j].remember(n, partons, term[j], products.row(Order::lo, j),
                       products.row(Order::nlo, j));
      next[j] = rows[j].weighted(weights, partons);
      unfinished[j] =
          rows[j].is_negligible(first_residual * detail::maximum_norm(next[j]), tolerance) ? 0 : 1;
    });
    // The next term gives the first part of the residual, so the others are seldom needed.
    if (n < fewest_terms || (n < most_terms && std::ranges::count(unfinished, 1) > 0)) continue;
    const std::vector<Magnitude> residual = detail::residuals(rows, indices, partons, step, n);
    bool converged = true;
    for (int position = 0; converged && position < indices.count(); ++position)
      converged =
          rows[indices[position]].is_negligible(growth * residual[indices[position]], tolerance);
    if (n < most_terms && !converged) continue;
    for (int position = 0; position < indices.count(); ++position)
      term[indices[position]] = std::move(rows[indices[position]].sum);
    if (encloses || !converged) enclose_remainder(term, residual, growth);
    return term;
  }
}

template <InexactNumber T>
ConformalMoments<T> ExactSolution<T>::evolve(ConformalMoments<T> moments, const RealOf<T>& a0,
                                             const RealOf<T>& a, long tolerance_bits) const {
  const RealOf<T> log_ratio = log(a / a0);
  const double b = to_double(ColourFactors<Rational>(gamma_->channel().nf).b());
  if (!(upper(log_ratio) < Magnitude(1e4))) {
    throw AccuracyError("the coupling is not finite at this precision; use --arithmetic certified");
  }
  const Magnitude fall = detail::row_sum_norm(gamma_->one_loop(gamma_->indices().first)) *
                         upper(log_ratio) / upper(gamma_->colour().beta0);
  const int steps = std::max(
      detail::taylor_step_count(to_double(log_ratio), b * std::max(to_double(a0), to_double(a))),
      detail::TaylorRules<T>::fewest_steps(fall));
  const T eta(expm1(log_ratio / (detail::path_degree * steps)));
  for (int i = 0; i < steps; ++i) {
    moments = taylor_step(moments, T(a0 * exp(log_ratio * i / steps)), eta, tolerance_bits);
  }
  return moments;
}

}  // namespace gpdref
