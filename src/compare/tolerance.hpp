#pragma once

// The rule by which one of their values passes or fails.

#include "gpdref/compare/compare.hpp"
#include "options/convention_factor.hpp"

namespace gpdref::detail {

std::optional<Rational> factor_at(const ConventionFactor& factor, const Comparison& comparison,
                                  const ComparedPoint& point);

struct Tolerance {
  Rational relative;
  Rational absolute;
  Rational of_peak;

  static Tolerance from(const Options& options);
  /// Sets `ours` to `factor` times `value`, and the verdict.
  void judge(ComparedValue& compared, const Value& value,
             const std::optional<Rational>& factor) const;
};

}  // namespace gpdref::detail
