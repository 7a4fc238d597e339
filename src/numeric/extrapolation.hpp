#pragma once

// Sidi's d⁽ᵏ⁾ transformation. It takes the partial sums S_m of the terms T_m to be
//   S_m = S + Σ_(i<k) (m + 1)^(i+1) (Δⁱ T)_m P_i((m + 1)^−h),
// and solves for the limit S and the polynomials P_i. That covers powers of m with logarithms,
// times a slow exponential or oscillation.

#include <algorithm>
#include <optional>
#include <span>

#include "gpdref/numeric/complex.hpp"

namespace gpdref::detail {

struct Transformation {
  /// k
  int order;
  /// 1/h
  int root;
  /// The first m that is used, as a share of the last.
  double start = 0;
};

/// Terms that are still growing look like the end of another sum, on which all transformations
/// agree. So they start at this share, beyond the largest of `count` terms. It is empty if too few
/// would be left.
inline std::optional<double> start_beyond_peak(long peak, int count) {
  const double start = std::max(0.1, 1.3 * static_cast<double>(peak) / count);
  return start > 0.5 ? std::nullopt : std::optional(start);
}

/// The real part of S. It is empty if the terms are too few, or do not determine it. Their radii
/// are ignored.
std::optional<Real> extrapolate(std::span<const Complex> terms,
                                const Transformation& transformation);

/// The limit by the first transformation, and its largest distance from those that the others give
/// and that all give on fewer terms: no extrapolation vouches for itself.
struct Extrapolation {
  Real limit;
  Magnitude spread = Magnitude::infinity();
};

/// `shares` are the fractions of the terms that the shorter ones keep.
Extrapolation extrapolate_and_compare(std::span<const Complex> terms,
                                      std::span<const Transformation> transformations,
                                      std::span<const double> shares);

}  // namespace gpdref::detail
