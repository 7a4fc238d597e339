#pragma once

#include <algorithm>
#include <cmath>

#include "case/route.hpp"

namespace gpdref::detail {

/// The stretch of a forward density on which some points depend most.
struct RelevantRange {
  double lowest = 1;
  double highest = 0;
  /// Whether a point lies at or beside x = ξ, where the profile sets how little small x counts.
  bool has_crossing = false;

  RelevantRange(double from, double to) : lowest(from), highest(to) {}
  RelevantRange(const Case& request, KinematicPoints places) {
    // A range that starts or ends higher than these would not improve the fit.
    constexpr double highest_start = 0.1;
    constexpr double highest_end = 0.9;
    constexpr double beside = 0.05;
    for (const KinematicPoint& place : places) {
      const Skewness skewness = request.skewness_of(place.skewness);
      const double xi = to_double(skewness.xi);
      const double x = std::abs(to_double(request.t_of(skewness, place.x)));
      if (x + xi > 0)
        lowest = std::min(lowest, x < 1 && x > xi ? std::max(xi, (x - xi) / (1 - xi))
                                  : xi > 0        ? xi
                                                  : 1);
      if (x > 0 && lacks_a_profile(request.model)) lowest = std::min(lowest, x);
      highest = std::max(highest, (x + xi) / (1 + xi));
      has_crossing = has_crossing || std::abs(x - xi) < beside * xi;
    }
    lowest = std::min(lowest, highest_start);
    highest = std::clamp(highest, lowest, highest_end);
  }
};

/// The positions of places that one fit can serve together. What is doubtful at a small x would
/// otherwise spoil the errors of points that cannot feel it.
inline std::vector<Positions> bands_of(const Case& request, KinematicPoints places) {
  constexpr double widest_band = 200;
  std::vector<std::pair<double, int>> by_reach;
  by_reach.reserve(places.size());
  for (int i = 0; i < count_of(places); ++i)
    by_reach.emplace_back(RelevantRange(request, places.subspan(i, 1)).lowest, i);
  std::ranges::sort(by_reach, std::greater());
  std::vector<Positions> bands;
  double top = INFINITY;
  for (const auto& [reach, position] : by_reach) {
    if (reach * widest_band < top) {
      bands.emplace_back();
      top = reach;
    }
    bands.back().push_back(position);
  }
  return bands;
}

}  // namespace gpdref::detail
