#include "towers/late_peak.hpp"

#include <algorithm>
#include <cmath>

namespace gpdref::detail {

// The term m is the coefficient of w^2m in the distribution at the skewness ξw and the point
// X + ξ²w²/4X. There the slice α of a double distribution has the density at y = (x − ξα)/d, with
// d = 1 − ξα, and so y^p peaks at 2m = p d(ln y)/d(ln w) = p (1 − √(x² − ξ²)/y)/d. At a large ξ the
// slices near α = 1 peak far later than p/2.
Magnitude missed_of_late_peak(const TermShape& term, const TowerPoint& point) {
  // The extrapolations follow a peak that lies within this share of the terms.
  constexpr double latest_share = 0.6;
  constexpr int slices = 16;
  const auto& [p, q, b, size] = term;
  const double latest = latest_share * point.mmax;
  const double least_divisor = 1 - point.min_of_x_and_xi;
  if (p / (2 * least_divisor) <= latest || size.is_zero() || point.is_complete()) return {};

  // Below ξ the terms are as large as at ξ, though they cancel.
  const double xi = to_double(point.xi);
  const double x = std::max(to_double(point.x), xi);
  const double root = std::sqrt((x - xi) * (x + xi));
  const auto divisor_of = [&, is_flat = is_no_profile(b)](int slice) {
    return is_flat ? 1 : (1 + xi) * std::pow(least_divisor / (1 + xi), 1.0 * slice / slices);
  };
  double most_bits = -HUGE_VAL;
  for (int slice = 0; slice <= slices; ++slice) {
    const double divisor = divisor_of(slice);
    const double y = 1 - (1 - x) / divisor;
    if (y <= 0 || p * (1 - root / y) / (2 * divisor) <= latest) continue;
    // Each slice stands for its neighbours, so the profile is taken where it is largest.
    const double alpha = (1 - std::clamp(1.0, divisor_of(slice + 1), divisor_of(slice - 1))) / xi;
    const double of_profile = alpha == 0 ? 0 : b * std::log2(std::max(1 - alpha * alpha, 1e-16));
    // The factor p/y² allows for the weights of any observable, and for the evolution.
    most_bits = std::max(most_bits, p * std::log2(y) - 2 * std::log2(std::max(y, 0.1)) +
                                        q * std::log2(std::max(1 - y, 1e-16)) + of_profile);
  }
  if (std::isinf(most_bits)) return {};
  return size * Magnitude::power_of_two(std::lround(std::ceil(most_bits))) * std::max(p, 1.0);
}

Magnitude missed_of_late_peaks(std::span<const TermShape> terms, const TowerPoint& point) {
  Magnitude missed;
  for (const TermShape& term : terms) missed += missed_of_late_peak(term, point);
  return missed;
}

}  // namespace gpdref::detail
