#include "solver/solve.hpp"

#include <algorithm>

namespace gpdref::detail {
namespace {

/// Where the towers in double give nothing, as beside x = 1, the series stands in.
std::vector<Value> values_of_doubt(Case doubt, Places places) {
  std::vector<Value> values = solve(doubt, places).values;
  const long width = values_per_place(doubt);
  std::vector<int> positions;
  std::vector<Place> unknown;
  for (int i = 0; i < count_of(places); ++i) {
    const auto is_known = [](const Value& value) { return value.error().is_finite(); };
    if (std::ranges::all_of(std::span(values).subspan(i * width, width), is_known)) continue;
    positions.push_back(i);
    unknown.push_back(places[i]);
  }
  if (unknown.empty()) return values;
  doubt.method = Method::series;
  doubt.nmax = 80;
  std::vector<Value> more = solve(doubt, unknown).values;
  for (int i = 0; i < count_of(more); ++i) {
    Value& value = values[positions[i / width] * width + i % width];
    if (!value.error().is_finite()) value = std::move(more[i]);
  }
  return values;
}

}  // namespace

MergedAnswer solve_fitted(DensityFit& fit, Places places) {
  const Case& request = fit.fitted();
  MergedAnswer merged = solve(request, places);
  const long width = values_per_place(request);
  for (const Case& doubt : fit.doubts()) {
    const std::vector<Value> values = values_of_doubt(doubt, places);
    for (int i = 0; i < count_of(values); ++i) {
      const long scale = i % width / request.channel().partons();
      if (!merged.values[i].error().is_zero() || !fit.vanishes_at(places[i / width], scale))
        fit.add_doubt(merged.values[i], values[i], scale);
    }
  }
  for (int i = 0; i < count_of(places); ++i)
    fit.distrust_if_below_samples(places[i], std::span(merged.values).subspan(i * width, width));
  merged.fit = fit.report();
  return merged;
}

}  // namespace gpdref::detail
