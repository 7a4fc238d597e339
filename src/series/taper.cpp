#include "gpdref/series/taper.hpp"

#include <algorithm>
#include <numbers>

#include "gpdref/numeric/block.hpp"

namespace gpdref {
namespace {

/// Below this strength a window does not yet suppress an oscillation exponentially.
constexpr double resolving_strength = 7;
/// Each node makes the terms grow for one more unit of Nδ, and that must end where the window has
/// hardly begun to fade them.
constexpr double strength_per_node = 2.5;
constexpr int fewest_partial_sums = 8;

/// Weights of 40 bits serve a window up to this strength, and are ten times cheaper than MPFR's.
constexpr double strongest_window_in_double = 22;

template <class V>
V from_double(double x) {
  if constexpr (std::same_as<V, Real>) {
    return Real::from_double(x);
  } else {
    return x;
  }
}

/// Rounded down, so that the last bits of the C library's functions do not show.
double portable(double x, int bits = 12) {
  int exponent = 0;
  if (!std::isfinite(x)) return x;
  const double mantissa = std::frexp(x, &exponent);
  return std::ldexp(std::floor(std::ldexp(mantissa, bits) + 0.01), exponent - bits);
}

/// Each rung is shorter by one unit of strength, so its error is e times larger. All four would
/// have to land by chance within the window's own error for the estimate to fail.
Ladder exponential_ladder(int count, double strength_per_sum) {
  Ladder ladder{{0, count, strength_per_sum * count}, {}, Magnitude(3)};
  const double spacing = std::max(1.0, 1 / strength_per_sum);
  for (int rung = 1; rung <= 4; ++rung) {
    const int last = count - static_cast<int>(std::lround(rung * spacing));
    ladder.rungs.push_back({0, last, strength_per_sum * last});
  }
  return ladder;
}

/// How many times the change from N/4 to N the sum may still move before a singularity is resolved.
Magnitude algebraic_tail(const Singularity& singularity, int degree) {
  // A slow rate is assumed even where a fast one is expected, since logarithms slow it down.
  const double ratio = std::pow(4.0, -std::min(singularity.rate, 0.5));
  const double steps =
      std::log(2 * resolving_strength / (degree * singularity.distance)) / std::log(4.0);
  if (steps <= 0) return {};
  if (std::abs(ratio - 1) < 1e-3) return Magnitude(portable(steps));
  return Magnitude(portable(ratio * (std::pow(ratio, steps) - 1) / (ratio - 1)));
}

/// Between the two regimes: the window has begun to work, but has no four units of strength to
/// spare.
Ladder intermediate_ladder(int count, double strength_per_sum, const Magnitude& tail) {
  Ladder ladder{{0, count, strength_per_sum * count}, {}, std::max(tail, Magnitude(1)) * 4.0};
  for (const double fraction : {0.85, 0.7, 0.55, 0.4}) {
    const int last = static_cast<int>(std::lround(fraction * count));
    ladder.rungs.push_back({0, last, strength_per_sum * last});
  }
  return ladder;
}

/// `offset` is Nδ, which is zero at the singular point itself.
Ladder extrapolating_ladder(int count, double strength_per_sum, double offset) {
  const int eighth = count / 8;
  const double strength = std::min(strength_per_sum * eighth, 40.0);  // one shape for all four
  return {{0, 8 * eighth, strength},
          {{0, 4 * eighth, strength}, {0, 2 * eighth, strength}, {0, eighth, strength}},
          Magnitude(0.25 + 10 * std::sqrt(offset)),
          true};
}

/// Neighbouring N agree far better than they are right, so the rungs reach down to N/4.
Ladder algebraic_ladder(int count, double start, double strength_per_sum, const Magnitude& tail) {
  const auto window = [&](double fraction) {
    const int last = static_cast<int>(std::lround(fraction * count));
    const int first = static_cast<int>(start * last);
    return Window{first, last, std::max(3.0, strength_per_sum * (last - first))};
  };
  return {window(1),
          {window(0.75), window(0.55), window(0.38), window(0.25)},
          std::max(tail, Magnitude(1)) * 10.0};
}

}  // namespace

std::vector<Ladder> ladders_for(const std::vector<Singularity>& singularities, int count, int step,
                                long enough_bits) {
  if (count < fewest_partial_sums) return {};
  const double enough = static_cast<double>(enough_bits) * std::numbers::ln2;
  std::vector<double> strengths;  // per partial sum
  Magnitude tail;
  for (const Singularity& singularity : singularities) {
    if (singularity.nodes > 0 && singularity.distance * count * step / 2 <
                                     resolving_strength + strength_per_node * singularity.nodes)
      return {};
    strengths.push_back(portable(singularity.distance * step / 2));
    // The tails add, since the trends of two singularities can cancel for a while.
    tail += algebraic_tail(singularity, count * step);
  }
  std::ranges::sort(strengths);
  strengths.erase(std::unique(strengths.begin(), strengths.end()), strengths.end());

  std::vector<Ladder> ladders;
  const double nearest = strengths.front();
  if (nearest * count >= resolving_strength) {
    const int shortened = static_cast<int>(std::min(enough / nearest + fewest_partial_sums, 1e9));
    if (shortened < count) ladders.push_back(exponential_ladder(shortened, nearest));
    ladders.push_back(exponential_ladder(count, nearest));
    if (nearest * count > 6 * resolving_strength) return ladders;
  }
  // A near singularity may be so weak that it is better ignored, for a window tuned to the next.
  const auto resolved = std::find_if(strengths.begin() + 1, strengths.end(), [&](double strength) {
    return strength * count >= 4 * resolving_strength;
  });
  const double next =
      std::min(resolved == strengths.end() ? strengths.back() : *resolved, 240.0 / count);
  ladders.push_back(algebraic_ladder(count, next * count > 160 ? 0.4 : 0, next, tail));
  if (nearest * count < resolving_strength && nearest * count >= 3) {
    ladders.push_back(intermediate_ladder(count, nearest, tail));
  }
  const bool at_a_lone_singularity =
      nearest * count < 1e-3 && tail < Magnitude(1.5) && strengths.size() > 1;
  if (at_a_lone_singularity && strengths[1] * count >= 8 * resolving_strength) {
    ladders.push_back(extrapolating_ladder(count, strengths[1], 2 * nearest * count));
  }
  return ladders;
}

// Aitken's Δ² on the first three averages gives the sum, and on the last three its check.
Assessment assess(const Ladder& ladder, std::span<const double> gaps) {
  if (!ladder.extrapolates) {
    Magnitude largest;
    for (const double gap : gaps) largest = std::max(largest, Magnitude(gap));
    return {0, largest * ladder.safety};
  }
  const double ratio = gaps[0] / (gaps[1] - gaps[0]);
  const double earlier_ratio = (gaps[1] - gaps[0]) / (gaps[2] - gaps[1]);
  if (!(ratio > 0.02 && ratio < 0.8 && earlier_ratio > 0.02 && earlier_ratio < 0.9)) return {};
  const double leap = ratio / (1 - ratio);
  const double check = (gaps[1] - gaps[0]) * earlier_ratio / (1 - earlier_ratio) - gaps[0];
  return {leap,
          Magnitude(4 * (leap * gaps[0] - check)) + Magnitude(leap * gaps[0]) * ladder.safety};
}

template <class V>
std::vector<V> window_weights(const Window& window) {
  using std::exp, std::sqrt;
  const long count = window.last - window.first;
  std::vector<V> weights(count);
  if (std::same_as<V, Real> && window.strength <= strongest_window_in_double) {
    const std::vector<double> rough = window_weights<double>(window);
    for (long i = 0; i < count; ++i) weights[i] = from_double<V>(portable(rough[i], 40));
  } else {
    // Any weights give a valid sum; they need only be as precise as the window is strong.
    const PrecisionScope scope(
        std::min(working_precision(), std::lround(1.5 * window.strength) + 40));
    const V strength = from_double<V>(window.strength);
    for (long i = 0; 2 * i < count; ++i) {
      const V cosine = sqrt(V((2 * i + 1) * (2 * (count - i) - 1))) / V(count);
      weights[i] = weights[count - 1 - i] = exp(strength * (cosine - 1));
    }
  }
  V total{};
  for (const V& weight : weights) total += weight;
  const V scale = 1 / total;
  for (V& weight : weights) weight = weight * scale;
  return weights;
}

template std::vector<Real> window_weights<Real>(const Window&);
template std::vector<double> window_weights<double>(const Window&);

}  // namespace gpdref
