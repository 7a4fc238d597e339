#pragma once

#include "gpdref/case/moments.hpp"
#include "gpdref/evolution/detail/scale_evolution.hpp"

namespace gpdref {
namespace detail {

EvolutionPlan plan_of(const Case& request);

/// Throws InputError unless the case is valid and its input is a formula.
void require_moments(const Case& request, int degree);

/// The anomalous dimensions at the whole spins that a series of degree `degree` needs.
template <class T>
typename ScaleEvolution<T>::Gammas whole_gammas(const ScaleEvolution<T>& evolution,
                                                const Case& request, int degree) {
  return evolution.gammas([&](const Channel& channel) {
    return AnomalousDimensions<T>(channel, request.indices_of(channel.sector, degree),
                                  request.scheme.order);
  });
}

}  // namespace detail

template <InexactNumber T>
std::vector<ConformalMoments<T>> evolved_moments(const Case& request, const Skewness& skewness,
                                                 int degree) {
  detail::require_moments(request, degree);
  const detail::ScaleEvolution<T> evolution(detail::plan_of(request));
  detail::SectorMoments<T> input;
  for (const Sector sector : request.evolved_sectors())
    input[sector] = request.input_moments_of<T>(sector, skewness, degree);
  std::vector<ConformalMoments<T>> results;
  for (auto& at_scale : evolution(detail::whole_gammas(evolution, request, degree),
                                  std::move(input), skewness.zeta, 0))
    results.push_back(evolution.itinerary().result(std::move(at_scale)));
  return results;
}

}  // namespace gpdref
