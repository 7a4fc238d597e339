#include "evolvers/point_layout.hpp"

#include <algorithm>
#include <map>

#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

/// The support of x depends on the skewness, so each is checked with the ends of its own points.
void validate_points(Case request, std::span<const fast::Point> points) {
  std::map<Rational, std::vector<Rational>> by_skewness;
  for (const fast::Point& point : points) by_skewness[point.skewness].push_back(point.x);
  for (const auto& [skewness, x] : by_skewness) {
    request.skewness = {skewness};
    request.x = {std::ranges::min(x), std::ranges::max(x)};
    validate(request);
  }
}

}  // namespace

PointLayout::PointLayout(const Case& request, std::span<const fast::Point> points) {
  validate_points(request, points);
  std::map<std::pair<Rational, Rational>, int> seen;
  const Sites all_sites(request);
  for (int i = 0; i < count_of(points); ++i) {
    indices.emplace_back(-1, std::ranges::find(request.q2, points[i].q2) - request.q2.begin());
    const Place place{.skewness = points[i].skewness, .x = points[i].x};
    if (std::optional<Site> site = fast_site(request, all_sites.at(place))) {
      const auto [entry, is_new] = seen.try_emplace({place.skewness, place.x}, count_of(places));
      indices[i].first = entry->second;
      if (!is_new) continue;
      places.push_back(place);
      sites.push_back(std::move(*site));
    } else if (!std::ranges::all_of(values_without_site(request, place),
                                    [](const Value& value) { return value.error().is_zero(); })) {
      beyond.push_back(i);
    }
  }
}

Recipe PointLayout::recipe(const FastTowers& towers, const Case& request) const {
  std::vector<std::vector<Readout>> by_place(places.size());
  parallel_for("kernels", count_of(by_place),
               [&](int i) { by_place[i] = towers.distributions(request, places[i], sites[i]); });
  Recipe made;
  std::vector<int> starts{0};
  for (std::vector<Readout>& readouts : by_place) {
    std::ranges::move(readouts, std::back_inserter(made.readouts));
    starts.push_back(count_of(made.readouts));
  }
  const int points = count_of(indices);
  made.shares.resize(indices.size() * request.channel().partons());
  for (int point = 0; point < points; ++point) {
    const auto [place, scale] = indices[point];
    if (place < 0) continue;
    for (int i = starts[place]; i < starts[place + 1]; ++i) {
      const Readout& readout = made.readouts[i];
      made.shares[readout.kernel.parton * points + point].push_back({i, scale, readout.factor});
    }
  }
  return made;
}

}  // namespace gpdref::detail
