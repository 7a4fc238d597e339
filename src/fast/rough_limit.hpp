#pragma once

// The sum over m in double, as towers/tower_sum.cpp forms it in multiprecision.

#include <array>

#include "fast/rough_complex.hpp"
#include "fast/tower_input.hpp"

namespace gpdref::detail {

struct RoughTerms {
  int count = 0;
  std::array<Plain, fast_mmax + 1> values{};
  /// The estimated rounding error of each.
  std::array<double, fast_mmax + 1> noise{};
};

/// What sets the convergence of a sum.
struct Convergence {
  /// See Site.
  double angle = 0;
  bool is_above = false;
  /// Whether the terms have hardly begun to turn or fall by their end, as at x = ξ.
  bool sees_crossing = false;
  bool takes_limit = true;
};

struct RoughLimit {
  double value = 0;
  double rounding = 0;
  /// Without the factor of safety that an extrapolation needs.
  double spread = 0;
  /// What is left of a plain sum.
  double tail = 0;
};

/// The errors are left at zero unless they are asked for; the value is the same. It allocates
/// nothing.
RoughLimit rough_limit(const RoughTerms& terms, const Convergence& convergence, bool with_errors);

}  // namespace gpdref::detail
