#pragma once

// The rules of thumb that plan the towers. They set only the work, never an error: a run measures
// its errors, and is repeated where they are too large. tools/benchmarks/fit_rules.cpp fits those
// of the first part again, and shows how well the others hold.

namespace gpdref::detail::rules {

// Fitted to measurements.

/// An extrapolation from M terms has factor · angle^of_angle · (1 − ξ)^of_skewness · M^of_terms
/// digits. For les-houches at Q² = 100 GeV², ξ from 0.001 to 0.5 and 16 to 30 terms, the middle of
/// that range gives 0.8 to 1 times the digits of a fresh fit. That fit takes x/ξ from 0.5 to 0.99
/// below, and from 1.003 to 1.1 above.
struct Growth {
  double factor, of_angle, of_skewness, of_terms;
};
inline constexpr Growth at_crossing{1.95, 0, 0.65, 0.65};
inline constexpr Growth at_crossing_with_logarithms{1.38, 0, 0.4, 0.65};
inline constexpr Growth below_crossing{1.3, 0.27, 0.35, 0.85};
inline constexpr Growth above_crossing{1.9, 0.3, 0.35, 0.85};
/// The share of those digits that is left at |x| ≤ ξ if x = 0 is singular too. Measured for
/// les-houches at ξ = 0.3, x/ξ from 1/30 to 1, and 48 to 100 terms, where it is 0.6 to 0.85.
inline constexpr double share_with_no_profile = 0.72;

/// The seconds of a product of two balls, from 2 to 24 limbs. Up to two Arb allocates nothing.
inline constexpr struct {
  double of_two_limbs = 0.42e-6, fixed = 0.44e-6, per_limb = 0.025e-6, power_of_limbs = 1.55;
} product;
/// The share of that which the type of a fixed width takes.
inline constexpr double share_of_wide_product = 0.3;

// Margins, in digits unless they say otherwise.

inline constexpr struct {
  double share_of_terms = 0.8;  ///< on which an error estimate rests
  double safety = 1.5;          ///< the factor in that estimate
  double least_factor = 0.25;   ///< of a Growth, however close to ξ

  int fewest_terms = 14;
} extrapolation;

inline constexpr struct {
  double least_angle = 0.5;  ///< below which the terms do not yet fall geometrically
  double rate = 1.7;         ///< of their fall, in angles; it tends to 2
  double safety = 3;
  int fewest_terms = 3;
} plain_sum;

/// An extrapolation amplifies noise, but with too much of it only falls back to a lower order.
inline constexpr struct {
  double per_term = 0.68, fall_with_angle = 2.5;
  double most_per_digit = 2.5, most_beyond = 6;
  double unforeseen_digits = 4;   ///< that a sum may have beyond those expected
  double share_if_smooth = 0.58;  ///< of those digits, for an error that is smooth in the spin
} noise;

/// The integrand is larger than the value at both ends of x.
inline constexpr struct {
  double power_per_span = 1.5;  ///< by which evolution softens the end at x = 1
  double free_decades = 0.3;    ///< of 1 − x
  double per_small_decade = 0.25, most_small_decades = 7;
} loss;

/// The nodes for each unit of t, beyond one for each digit.
inline constexpr struct {
  double least = 8, fixed = 9, per_span = 2.5, per_loss_at_large_x = 1.1, per_small_decade = 0.2;
  double for_steep_poles = 1.3;
  /// The terms of high m grow along the contour, the more at a large ξ.
  double digits_of_noise_per_node = 2, per_skewness = 9;
} density;

inline constexpr struct { long rounding = 14, tail = 8, integration = 10; } guard_bits;

/// What a run that fell short adds: a multiple of the digits missing, and some more.
inline constexpr struct {
  double rounding = 1.5, more_rounding = 2, quadrature = 1.2, more_quadrature = 3;
  double least_growth = 1.15, most_growth = 2.5;  ///< of the last term
  int more_terms = 3;
} retry;

inline constexpr struct {
  double density = 20, density_per_skewness = 8, for_steep_poles = 1.7;
  double tail_bits = 60, tail_bits_per_term = 1.5;
  double terms_times_angle = 24, spare_terms = 2;
  double depth_of_own_contours = 2, depths_per_contour = 2.5;  ///< in −log₂ X
} in_double;

/// The complex products that a run takes. Only the first run rests on these alone.
inline constexpr struct {
  double fixed_rows = 20, per_input_term = 10, per_leg = 42;
  double rows_of_pairs = 27, per_pair = 4.6, per_taylor_term = 0.09;
  double fixed_steps = 120, most_steps = 2500;
} first_guess;

}  // namespace gpdref::detail::rules
