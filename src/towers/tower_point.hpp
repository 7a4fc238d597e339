#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <span>

#include "gpdref/numeric/rational.hpp"

namespace gpdref::detail {

/// Where a value is wanted, in the symmetric variables, with what sets the convergence there. At a
/// large spin the kernel is X^(−n−1) (ξ/X)^2m, with X = (x + √(x² − ξ²))/2.
struct TowerPoint {
  /// For 0 ≤ x < `end_of_input`, with x and ξ not both zero.
  TowerPoint(Rational skewness, Rational fraction, Rational end_of_input = 1);

  [[nodiscard]] bool is_below() const { return x < xi; }

  Rational xi;
  Rational x;
  Rational end;
  /// log₂ |X| and log₂ |ξ/X|.
  double log_reach;
  double log_ratio;
  /// Below ξ the terms turn like exp(2im · angle), and above it they fall like exp(−2m · angle).
  double angle;
  /// Above ξ, the terms that come from the end of the support fall like exp(−2m · end_angle).
  double end_angle = INFINITY;
  double min_of_x_and_xi;
  /// The last term of its sum.
  int mmax = 0;
  /// If the tower is finite, all terms beyond this one vanish.
  std::optional<int> last_term{};
  /// See InputTraits.
  int first_smooth_term = 0;
  /// See InputTraits. Below ξ some terms then turn like exp(2im · (π/2 − angle)).
  bool is_singular_at_zero = false;

  /// The angle of the terms that turn or fall most slowly.
  [[nodiscard]] double slowest_angle() const {
    return is_singular_at_zero && is_below() ? std::min(angle, angle_from_zero()) : angle;
  }
  [[nodiscard]] double angle_from_zero() const { return std::numbers::pi / 2 - angle; }
  /// Whether a sum to `last` is too short to feel that singular point or the end of the support,
  /// and so says nothing.
  [[nodiscard]] bool is_blind_with(int last) const {
    const double hidden = is_singular_at_zero && is_below() ? angle_from_zero() : end_angle;
    return hidden * (last + 1) < 0.75 && !(last_term && last >= *last_term);
  }

  [[nodiscard]] bool is_complete() const { return last_term && mmax >= *last_term; }
};

/// The last term of the longest sum among some points.
inline int longest_mmax(std::span<const TowerPoint> points) {
  return std::ranges::max_element(points, {}, &TowerPoint::mmax)->mmax;
}

/// The largest −log₂ |X| among some points, which sets how narrow their contour must be.
inline double greatest_depth(std::span<const TowerPoint> points) {
  return -std::ranges::min_element(points, {}, &TowerPoint::log_reach)->log_reach;
}

}  // namespace gpdref::detail
