#pragma once

#include <span>

#include "input/input.hpp"
#include "towers/tower_point.hpp"

namespace gpdref::detail {

/// What the limit of the sum at a point may miss of one term of the input. A high power x^p has its
/// share of the sum in a peak at a late m. Beside milder terms, no extrapolation sees that coming.
Magnitude missed_of_late_peak(const TermShape& term, const TowerPoint& point);

Magnitude missed_of_late_peaks(std::span<const TermShape> terms, const TowerPoint& point);

}  // namespace gpdref::detail
