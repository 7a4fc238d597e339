#include "case/inputs.hpp"
#include "case/sweep.hpp"
#include "series/series_route.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {

MergedAnswer solve_with_inner_waves(const Case& request, const InnerWaves& inner, Places places) {
  const long width = values_per_place(request);
  const int partons = request.channel().partons();
  const double share = inner.rest && inner.is_endless() ? 0.5 : 1;
  MergedAnswer merged = inner.rest ? solve(with_share_of_work(*inner.rest, share), places)
                                   : MergedAnswer{std::vector<Value>(places.size() * width),
                                                  {},
                                                  std::vector(places.size(), Method::towers)};
  // Going down in the scale, their cusp at x = ξ may turn into a pole.
  const bool vanishes_at_ends =
      !inner.is_endless() || !request.takes_limit() ||
      power_at_crossing(inner.alone, std::ranges::min(request.q2)) > least_power_at_crossing;
  std::vector<int> inside;
  std::vector<Place> scaled;
  for (int i = 0; i < count_of(places); ++i) {
    const Skewness skewness = request.skewness_of(places[i].skewness);
    const Rational t = request.t_of(skewness, places[i].x);
    if (skewness.xi == 0 || abs(t) > skewness.xi || (abs(t) == skewness.xi && vanishes_at_ends))
      continue;
    inside.push_back(i);
    scaled.push_back({1, t / skewness.xi});
  }
  if (inside.empty()) return merged;

  const Answer waves = SeriesRoute().evaluate(with_share_of_work(inner.alone, share), scaled);
  if (!inner.rest) merged.mmax = waves.last_term / 2;
  merged.bits = std::max(merged.bits, waves.bits);
  const PrecisionScope scope(merged.bits);
  for (int i = 0; i < count_of(waves.values); ++i) {
    const int place = inside[i / width];
    const int parton = i % partons;
    const Skewness skewness = request.skewness_of(places[place].skewness);
    add_multiple(merged.values[place * width + i % width], waves.values[i],
                 Float(inner.factor(skewness, parton) * request.value_factor(skewness, parton) /
                       value_factor(Variables::symmetric, skewness, parton)));
  }
  return merged;
}

}  // namespace gpdref::detail
