#pragma once

#include "gpdref/numeric/value.hpp"
#include "towers/evolved_contour.hpp"

namespace gpdref::detail {

struct SumSettings {
  Sum sum;
  /// The plain sum serves if it has this many digits.
  int digits;
  /// See `power_at_crossing`.
  double power_at_crossing;
  Resolution resolution;
};

/// The sum of the terms at a site, with the three parts of its error.
Value sum_of_tower(const Terms& terms, const Site& site, const SumSettings& settings);

}  // namespace gpdref::detail
