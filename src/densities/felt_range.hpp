#pragma once

#include <algorithm>
#include <cmath>

#include "case/route.hpp"

namespace gpdref::detail {

/// The stretch of a forward density on which some points depend most.
struct FeltRange {
  double lowest = 1;
  double highest = 0;
  /// Whether a point lies at or beside x = ξ, where the profile sets how little small x counts.
  bool has_crossing = false;

  FeltRange(double from, double to) : lowest(from), highest(to) {}
  FeltRange(const Case& request, Places places) {
    // Below and above these, no fit gains from being told more.
    constexpr double highest_start = 0.1;
    constexpr double highest_end = 0.9;
    constexpr double beside = 0.05;
    for (const Place& place : places) {
      const Skewness skewness = request.skewness_of(place.skewness);
      const double xi = to_double(skewness.xi);
      const double x = std::abs(to_double(request.t_of(skewness, place.x)));
      if (x + xi > 0)
        lowest = std::min(lowest, x < 1 && x > xi ? std::max(xi, (x - xi) / (1 - xi))
                                  : xi > 0        ? xi
                                                  : 1);
      highest = std::max(highest, (x + xi) / (1 + xi));
      has_crossing = has_crossing || std::abs(x - xi) < beside * xi;
    }
    lowest = std::min(lowest, highest_start);
    highest = std::clamp(highest, lowest, highest_end);
  }
};

}  // namespace gpdref::detail
