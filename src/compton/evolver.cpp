#include "gpdref/compton/evolver.hpp"

#include "compton/compton_case.hpp"
#include "compton/compton_parts.hpp"
#include "evolvers/tower_evolver.hpp"

namespace gpdref::detail {
namespace {

/// `indices` has the skewness and the scale of each point.
Recipe compton_recipe(const FastTowers& towers, const Case& distributions,
                      const Rational& factorisation_ratio,
                      const std::vector<std::pair<int, int>>& indices) {
  const auto parts = compton_parts_for<RoughComplex>(distributions, factorisation_ratio);
  Recipe recipe;
  for (const Site& site : fast_crossings(distributions))
    std::ranges::move(towers.amplitudes(site, parts), std::back_inserter(recipe.readouts));
  const PrecisionScope scope(64);
  std::vector<std::array<Float, 3>> totals;
  totals.reserve(distributions.q2.size());
  for (const Rational& scale : distributions.q2)
    totals.push_back(part_weights(distributions, scale).back());
  for (int side = 0; side < 2; ++side) {
    for (const auto& [site, scale] : indices) {
      auto& shares = recipe.shares.emplace_back();
      for (int part = 0; part < 3; ++part) {
        if (const double weight = to_double(totals[scale].at(part)); weight != 0)
          shares.push_back({2 * (3 * site + part) + side, scale, weight});
      }
    }
  }
  return recipe;
}

}  // namespace
}  // namespace gpdref::detail

namespace gpdref::fast {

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
  if (points.empty()) throw InputError("an Evolver has no points; give at least one");
  if (settings.t.size() > 1)
    throw InputError("an Evolver has one t; give one, and pass the terms at other t as inputs");
  if (settings.expanded_total && request.scheme.loops() > 1)
    throw InputError("an Evolver gives the full total; leave out --total expanded");
  Case given = request;
  given.accuracy = {Arithmetic::fast, {}, {}};
  given.skewness.clear();
  given.q2.clear();
  std::vector<std::pair<int, int>> indices;
  for (const Point& point : points)
    indices.emplace_back(position_among(given.skewness, point.skewness),
                         position_among(given.q2, point.q2));
  const Case distributions =
      distributions_for(given, settings, settings.t.empty() ? request.model.t : settings.t[0]);
  return Evolver(std::make_shared<TowerEvolver>(
      distributions, TermList(distributions), fast_crossings(distributions),
      [distributions, ratio = settings.factorisation_ratio, indices](const FastTowers& towers) {
        return compton_recipe(towers, distributions, ratio, indices);
      }));
}

}  // namespace gpdref::fast
