#pragma once

#include <algorithm>
#include <numeric>

#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/evolution/exact.hpp"
#include "gpdref/evolution/perturbative.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref {
namespace detail {

template <class T>
bool is_zero(const Doublet<T>& moment) {
  return upper(moment.quark).is_zero() && upper(moment.gluon).is_zero();
}

/// The exact solution composes, so each target starts from its neighbour nearer to a0.
template <class T>
std::vector<ConformalMoments<T>> integrate_outwards(const ExactSolution<T>& solution,
                                                    const ConformalMoments<T>& input,
                                                    const RealOf<T>& a0,
                                                    const std::vector<RealOf<T>>& targets,
                                                    long tolerance_bits) {
  std::vector<int> order(targets.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](int i) { return distance(centre(targets[i]), centre(a0)); });
  std::vector<ConformalMoments<T>> evolved(targets.size());
  std::array<int, 2> latest{-1, -1};  // towards weaker and towards stronger coupling
  for (const int i : order) {
    int& from = latest[centre(a0) < centre(targets[i]) ? 1 : 0];
    evolved[i] = from < 0
                     ? solution.evolve(input, a0, targets[i], tolerance_bits)
                     : solution.evolve(evolved[from], targets[from], targets[i], tolerance_bits);
    from = i;
  }
  return evolved;
}

template <class T>
std::vector<ConformalMoments<T>> apply_operators(const AnomalousDimensions<T>& gamma,
                                                 const Scheme& scheme, const Rational& zeta,
                                                 const ConformalMoments<T>& input,
                                                 const std::vector<CouplingStep<T>>& steps) {
  const Indices& indices = gamma.indices();
  const PerturbativeOperators<T> operators(gamma);
  std::vector<ConformalMoments<T>> evolved(steps.size(), input);
  std::vector<ConformalMoments<T>> to_mix = evolved;
  detail::parallel_for("diagonal evolution", indices.count(), [&](int position) {
    const int j = indices[position];
    if (is_zero(input[j])) return;
    for (int s = 0; s < count_of(steps); ++s) {
      const auto [leading, correction] = operators.diagonal(j, steps[s], scheme.order);
      evolved[s][j] = (leading + correction) * input[j];
      to_mix[s][j] = scheme.solution == Solution::product ? evolved[s][j] : leading * input[j];
    }
  });
  if (!scheme.needs_two_loops() || zeta == 0) return evolved;
  const auto mixed = operators.apply_b_matrix(zeta, steps, to_mix);
  for (int s = 0; s < count_of(steps); ++s) {
    for (int j = 0; j <= indices.last; ++j) evolved[s][j] = evolved[s][j] + mixed[s][j];
  }
  return evolved;
}

}  // namespace detail

template <InexactNumber T>
std::vector<ConformalMoments<T>> evolve_moments(const AnomalousDimensions<T>& gamma,
                                                const Scheme& scheme, const Rational& zeta,
                                                const ConformalMoments<T>& input,
                                                const RealOf<T>& a0,
                                                const std::vector<RealOf<T>>& targets,
                                                long tolerance_bits) {
  if (std::ranges::all_of(input, detail::is_zero<T>)) return std::vector(targets.size(), input);
  const Rational mixing_zeta = scheme.mixes_spins() ? zeta : 0;
  if (scheme.is_integrated()) {
    return detail::integrate_outwards(ExactSolution<T>(gamma, mixing_zeta), input, a0, targets,
                                      tolerance_bits);
  }
  std::vector<CouplingStep<T>> steps;
  steps.reserve(targets.size());
  for (const RealOf<T>& a : targets)
    steps.push_back(coupling_step(scheme, gamma.colour(), T(a0), T(a)));
  return detail::apply_operators(gamma, scheme, mixing_zeta, input, steps);
}

}  // namespace gpdref
