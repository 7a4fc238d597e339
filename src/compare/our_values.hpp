#pragma once

// Fills in `ours` at the points of a comparison, and judges them.

#include <span>

#include "compare/tolerance.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

using PointList = std::span<ComparedPoint* const>;

/// The digits that the tolerance of a comparison asks for.
int tolerance_digits(const Options& options);

/// The case of a comparison, in `mpfr` unless another arithmetic is given, with digits to spare.
Case comparison_case(const Options& options);

/// How hard to work on a distribution: with the series of one degree, or else by the case's own
/// method for some digits, within the predicted `seconds`.
struct Effort {
  std::optional<int> nmax;
  int digits = 0;
  double seconds = 0;
};

/// The lengths of the longest sums that gave values; 0 for a route that gave none.
struct Lengths {
  int nmax = 0;
  int mmax = 0;
};

/// The work that `judge_by_computing` would do with a series of degree `nmax`.
Cost cost_of_points(const Options& options, PointList points, int nmax);

Lengths judge_by_computing(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort);

void judge_by_reference(const Comparison& comparison, const Options& options, PointList points,
                        const NumericTable& golden);

}  // namespace gpdref::detail
