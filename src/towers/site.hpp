#pragma once

#include "gpdref/numeric/rational.hpp"

namespace gpdref::detail {

/// Where a value is wanted, in the symmetric variables, with what sets the convergence there. At a
/// large spin the kernel is X^(−n−1) (ξ/X)^2m, with X = (x + √(x² − ξ²))/2.
struct Site {
  /// For 0 ≤ x < 1, with x and ξ not both zero.
  Site(Rational skewness, Rational fraction);

  [[nodiscard]] bool is_below() const { return x < xi; }

  Rational xi;
  Rational x;
  /// log₂ |X| and log₂ |ξ/X|.
  double log_reach;
  double log_ratio;
  /// Below ξ the terms turn like exp(2im · angle), and above it they fall like exp(−2m · angle).
  double angle;
  /// The last term of its sum.
  int mmax = 0;
};

}  // namespace gpdref::detail
