#include "gpdref/compton/evolver.hpp"

#include "solver/compton_case.hpp"
#include "solver/evolvers/model_route.hpp"
#include "solver/evolvers/term_evolver.hpp"

namespace gpdref::fast {
namespace {

/// The points at which the distributions enter: x = ξ, at the factorisation scale.
template <class AnyPoint>
std::vector<AnyPoint> at_crossings(const Case& request, const ComptonSettings& settings,
                                   std::span<const AnyPoint> points) {
  std::vector<AnyPoint> moved(points.begin(), points.end());
  for (AnyPoint& point : moved) {
    point.x = point.skewness = request.skewness_of(point.skewness).xi;
    point.q2 *= settings.factorisation_ratio;
  }
  return moved;
}

}  // namespace

Evolver compton_evolver(const Case& request, const ComptonSettings& settings) {
  std::vector<Point> points;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) points.push_back({0, skewness, q2});
  }
  return compton_evolver(request, settings, points);
}

Evolver compton_evolver(const Case& request, const ComptonSettings& settings,
                        std::span<const Point> points) {
  using namespace gpdref::detail;
  if (settings.t.size() > 1)
    throw InputError("an Evolver has one t; give one, or use a ModelEvolver");
  const Case distributions =
      distributions_for(case_at_points(request, points), settings,
                        settings.t.empty() ? request.model.t : settings.t[0]);
  TermList terms(distributions);
  return Evolver(std::make_shared<TermEvolver>(
      std::move(terms), TowerEvolver(distributions, form_factor_of(distributions, settings),
                                     at_crossings(request, settings, points))));
}

ModelEvolver compton_model_evolver(const Case& request, const ComptonSettings& settings,
                                   std::span<const ModelPoint> points) {
  using namespace gpdref::detail;
  const Case given = case_at_model_points(request, points);
  const Case distributions = distributions_for(given, settings, given.model.t);
  return ModelEvolver(std::make_shared<ModelRoute>(distributions,
                                                   form_factor_of(distributions, settings),
                                                   at_crossings(request, settings, points)));
}

}  // namespace gpdref::fast
