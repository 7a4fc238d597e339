#include "towers/late_peak.hpp"

#include <algorithm>
#include <cmath>

namespace gpdref::detail {

// The sum over m expands y^p like a binomial, whose terms peak at p · odds/(1 + odds).
Magnitude missed_of_late_peak(const TermShape& term, const Site& site) {
  // The extrapolations follow a peak that lies within this share of the terms.
  constexpr double latest_share = 0.6;
  const auto& [p, q, b, size] = term;
  const double latest = latest_share * site.mmax;
  if (p / 2 <= latest || size.is_zero() || site.is_complete()) return {};

  const double x = to_double(site.x);
  const double xi = to_double(site.xi);
  const double highest_y = is_no_profile(b) ? std::max(x, xi) : (std::max(x, xi) + xi) / (1 + xi);
  const double of_profile = std::min(std::sqrt((1 - xi) / (1 + xi)) + 2 * b / (b + p), 1.0);
  const double odds = of_profile * (site.is_below() ? 1 : std::min(std::exp(-2 * site.angle), 1.0));
  if (p * odds / (1 + odds) <= latest) return {};

  // The factor p/y² allows for the weights of any observable, and for the evolution.
  const double y = q > 0 ? std::min(highest_y, p / (p + q)) : highest_y;
  const double bits = (p - 2) * std::log2(y) + q * std::log2(std::max(1 - y, 1e-16));
  return size * Magnitude::power_of_two(std::lround(bits)) * p;
}

Magnitude missed_of_late_peaks(std::span<const TermShape> terms, const Site& site) {
  Magnitude missed;
  for (const TermShape& term : terms) missed += missed_of_late_peak(term, site);
  return missed;
}

}  // namespace gpdref::detail
