#pragma once

// Fills in `ours` at the points of a comparison, and judges them.

#include <span>

#include "compare/tolerance.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

using PointList = std::span<ComparedPoint* const>;

/// The case of a comparison, in `mpfr` unless another arithmetic is given, with digits to spare.
Case comparison_case(const Options& options);

/// The work that `judge_by_computing` would do on a distribution.
Cost cost_of_points(const Options& options, PointList points, int nmax);

/// `nmax` is the degree of a distribution's series.
void judge_by_computing(const Comparison& comparison, const Options& options, PointList points,
                        int nmax);

void judge_by_reference(const Comparison& comparison, const Options& options, PointList points,
                        const NumericTable& golden);

}  // namespace gpdref::detail
