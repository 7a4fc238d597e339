#include "series/tapered_limit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "numeric/extrapolation.hpp"

namespace gpdref::detail {
namespace {

/// The shortest sum that is used, as a share of the longest. It sets the strength of the window.
constexpr double shortest_share = 0.4;
/// Below this strength the other singular points are not filtered out.
constexpr double weakest_filter = 10;

/// The differences of tapered sums with `levels` evenly spaced lengths, of which the short ones are
/// zero.
std::vector<Complex> filtered_terms(const std::vector<Real>& partial_sums, int levels,
                                    double strength_per_sum) {
  const int spacing = count_of(partial_sums) / levels;
  const int first = static_cast<int>(shortest_share * (levels - 1));
  const double strength = std::floor(
      std::min(strength_per_sum * spacing * first, 0.4 * static_cast<double>(working_precision())));
  if (strength < weakest_filter) return {};
  std::vector<Complex> terms(levels);
  Real previous;
  for (int level = first - 1; level < levels; ++level) {
    const std::vector<Real> weights = window_weights<Real>({0, spacing * (level + 1), strength});
    Real sum;
    for (int i = 0; i < count_of(weights); ++i) sum += weights[i] * partial_sums[i];
    terms[level] = sharpened(Complex(Interval(sum - previous)));
    previous = sum;
  }
  return terms;
}

}  // namespace

Value crossing_limit(const Regularity& regularity, const Rational& t,
                     const std::vector<Real>& partial_sums) {
  double nearest = INFINITY;
  for (const Singularity& singularity : regularity.singularities(t)) {
    if (singularity.distance > 0) nearest = std::min(nearest, singularity.distance);
  }
  const double strength_per_sum = 0.95 * nearest * regularity.degrees().step / 2;
  const std::span<const Real> all(partial_sums);
  Value best{Real(), {}, Magnitude::infinity()};
  // More levels gain more from exact sums, but lose more to noise.
  for (const auto& [levels, orders] :
       {std::pair(16, std::array{1, 2}), {30, {2, 3}}, {50, {3, 4}}}) {
    std::vector<Real> limits;
    for (const double share : {1.0, 0.8, 0.6}) {
      const std::vector<Complex> terms =
          filtered_terms({all.begin(), all.begin() + std::lround(share * count_of(all))}, levels,
                         strength_per_sum);
      for (const Transformation& kind :
           {Transformation{orders[0], 2, shortest_share}, {orders[1], 1, shortest_share}}) {
        if (auto limit = extrapolate<Complex>(terms, kind)) limits.push_back(std::move(*limit));
      }
    }
    if (limits.size() < 6) continue;
    Magnitude spread;
    for (const Real& limit : limits) spread = std::max(spread, distance(limit, limits[0]));
    const Magnitude error =
        spread * (2 * regularity.crossing_safety());  // 2 for taking the best of three
    if (error < best.truncation) best = {limits[0], {}, error};
  }
  return best;
}

}  // namespace gpdref::detail
