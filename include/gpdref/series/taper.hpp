#pragma once

// The limit N_max → ∞. The distributions are analytic except at a few points, each of which makes
// the partial sums oscillate with the frequency δ, its distance in arccos z. An average of the
// partial sums under a window that is tuned to the smallest δ converges like exp(−Nδ/2).

#include <cmath>
#include <span>
#include <vector>

#include "gpdref/numeric/numbers.hpp"

namespace gpdref {

/// A point at which the distribution is not analytic, as seen from where the series is summed.
struct Singularity {
  /// δ
  double distance = 0;
  /// While Nδ is too small for a window to help, the error falls like N^−rate, or faster.
  double rate = 0;
  /// How often the distribution may change its sign there. Each node hides one more moment, so no
  /// partial sum hints at its size until Nδ has passed them all.
  int nodes = 0;
};

/// Weights exp(strength (√(1 − u²) − 1)), −1 < u < 1, on the partial sums first … last − 1.
struct Window {
  int first = 0;        ///< The position of the first partial sum that counts.
  int last = 0;         ///< One past the position of the last.
  double strength = 0;  ///< 0 gives a plain average; more gives a narrower peak.
};

/// A window, and worse ones to hold it against. The estimate of its error is `safety` times its
/// largest distance from them.
struct Ladder {
  Window window;              ///< The one that gives the value.
  std::vector<Window> rungs;  ///< Shorter ones, which gauge its error.
  Magnitude safety;           ///< The factor from their distance to the error.
  /// At a singular point the windows halve from rung to rung instead, and their trend is followed
  /// to its end. `safety` is then the share of that last step which counts as error.
  bool extrapolates = false;
};

/// The ways to sum a series of `count` partial sums that lie `step` degrees apart, the cheapest
/// first. It is empty if the series is too short to judge. A window that gains more than
/// `enough_bits` is tried in a shorter form first.
std::vector<Ladder> ladders_for(const std::vector<Singularity>& singularities, int count, int step,
                                long enough_bits);

/// The weights of a window, which add up to 1, for V = Real or double.
template <class V>
std::vector<V> window_weights(const Window& window);

/// What a ladder makes of the averages under its window and rungs.
struct Assessment {
  /// The sum is the first average plus `leap` times its distance from the second.
  double leap = 0;
  /// The estimated distance of the sum from the limit, in the unit of the gaps.
  Magnitude error = Magnitude::infinity();
};

/// `gaps` are the average under the window minus that under each rung, in any one unit.
Assessment assess(const Ladder& ladder, std::span<const double> gaps);

}  // namespace gpdref
