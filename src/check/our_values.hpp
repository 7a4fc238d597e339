#pragma once

// Fills in `ours` at the points of a comparison, and judges them.

#include <span>

#include "gpdref/check/compare.hpp"
#include "gpdref/solver/limits.hpp"

namespace gpdref::detail {

/// theirs = constant · x^x_power · (1 + ξ)^xi_power · ours
struct ConventionFactor {
  Rational constant = 1;
  int x_power = 0;
  int xi_power = 0;

  /// Reads a product such as "2*x" or "1/(1+xi)".
  static ConventionFactor parse(std::string_view text);
  /// Infinite factors, as 1/x at x = 0, give nothing.
  [[nodiscard]] std::optional<Rational> at(const Comparison& comparison,
                                           const ComparedPoint& point) const;
};

struct Tolerance {
  Rational relative;
  Rational absolute;
  Rational of_peak;

  static Tolerance from(const Options& options);
  /// Sets `ours` to `factor` times `value`, and the verdict.
  void judge(ComparedValue& compared, const Value& value,
             const std::optional<Rational>& factor) const;
};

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
