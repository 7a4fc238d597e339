#pragma once

// What the numerical error of a sound code may be, and when a difference stands out from that.
// The thresholds by which the rungs tell a fault from noise are all here.

namespace gpdref::detail {

// How large a difference must be to count as a fault, however quiet the code is.

/// A number that is fitted to a code's values is good to this relative error. Such are a factor of
/// convention, its α_s, and the squared mass at a threshold.
inline constexpr double least_fit_error = 3e-3;
/// A code that solves for its α_s numerically has it to this relative error.
inline constexpr double least_running_error = 5e-5;
/// The steps of an integration in Q² may leave this share of the change in a long evolution.
inline constexpr double least_long_fault = 1e-2;
/// No grid is so coarse that it misses most points of a realistic input by this share of the peak.
inline constexpr double least_realistic_fault = 1;

/// The least size of a fault in one channel of a kernel. A numerical error is often alike in the
/// twin channels qq and gg, or qg and gq, so less is needed of a difference that its twin lacks.
struct LeastChannelFault {
  double ratio_to_twin;
  double if_above_twin;
  double otherwise;
};
/// A numerical error has no colour, so less is needed too if one colour piece fits the difference.
inline constexpr LeastChannelFault least_fault_of_a_piece{2, 1e-4, 2e-3};
inline constexpr LeastChannelFault least_fault_of_any_shape{6, 1e-3, 8e-3};

/// With no evolution, an interpolation on a coarse grid stays below this share of the peak.
inline constexpr double most_interpolation_error = 0.03;

// How far the error in one place may exceed the noise that was measured in another.

/// Between two short steps that are much alike.
inline constexpr double spread_of_steps = 3;
/// From a short step to a long evolution.
inline constexpr double spread_to_long_evolution = 10;
/// From the median of the other channels, and from the worst channel of the order below. Sound
/// codes on 10 to 24 points reach 40 and 7.
inline constexpr double spread_of_channels = 100;
inline constexpr double spread_of_orders = 20;
/// The share of the numerical error that is left once that of a similar step is subtracted.
inline constexpr double left_after_subtraction = 0.1;
/// Within a step, a difference leaks into other channels by this times Δln Q² and α_s/2π.
inline constexpr double leak_between_channels = 6;

// When a measurement is sharp enough to tell something.

/// One error is clearly smaller than another if it is so by this factor.
inline constexpr double clear_ratio = 2;
/// A fit explains a difference if it leaves less than this share of it.
inline constexpr double most_explained_remainder = 0.1;
/// A shifted threshold is the cause unless it leaves more than this share of the difference.
inline constexpr double most_threshold_remainder = 0.5;
/// A check has resolved what it tests if the difference stays below this share of that.
inline constexpr double most_resolved_error = 0.1;
/// The same where every grid is poor: near ξ, and in the change of a realistic input.
inline constexpr double most_roughly_resolved_error = 0.5;

/// Three estimates of the error of a sound code, in the units of the difference that is judged.
/// Each kind of check weighs them in its own way, and its rule is one of the functions.
struct Noise {
  /// From the digits of the code's output, with our own error.
  double rounding = 0;
  /// The error that the code shows elsewhere: in other channels, at a lower order, in short steps.
  double shown = 0;
  /// What its grid cannot resolve; see Reading::resolution_of.
  double grid = 0;

  /// Rung 2, for the relative error of the α_s that was fitted at the input scale.
  [[nodiscard]] bool stands_out_in_coupling(double error) const;
  /// Rung 2: the relative error of α_s at a far scale stands out from this size on. It is larger
  /// if the running starts from a fitted value.
  [[nodiscard]] double bound_on_running(bool is_fitted) const;
  /// Rung 3. `twin` is the size in the twin channel, and `remainder` the share of the difference
  /// that the best colour piece leaves. `shown` is of the order below, or else of other channels.
  [[nodiscard]] bool stands_out_in_channel(double size, double twin, double remainder,
                                           bool is_shown_below) const;
  /// Rung 4, for the error of an evolution over its change.
  [[nodiscard]] bool stands_out_in_evolution(double error) const;
  /// Rung 4, for the shift of a threshold in ln m², and whether the error of a step without the
  /// threshold has been subtracted.
  [[nodiscard]] bool stands_out_in_threshold(double shift, bool is_subtracted) const;
  /// Rung 5, for the median difference over the peak.
  [[nodiscard]] bool is_within_grid(double error) const { return error < grid; }
};

/// A realistic input is too steep for its noise to be measured. A coarse grid spoils the points
/// beside the rise, but still resolves most others: sound codes on 10 to 24 points reach 0.05.
inline constexpr Noise noise_of_realistic_input{.grid = most_resolved_error};

}  // namespace gpdref::detail
