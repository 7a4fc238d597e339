#pragma once

// The rule by which one of their values passes or fails.

#include "gpdref/compare/compare.hpp"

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

}  // namespace gpdref::detail
