#pragma once

#include <string>
#include <vector>

#include "solver/densities/relevant_range.hpp"

namespace gpdref::detail {

/// A density to be fitted: a component, or a quark minus its antiquark.
struct FitTarget {
  std::string name;
  /// The components that its fit is added to.
  std::vector<std::string> parts;
  /// By sample: x f(x), and how far that may be off.
  std::vector<double> values{};
  std::vector<double> errors{};
};

/// Densities that are alike, and so share their samples, weights and powers.
struct DensityFamily {
  struct Sample {
    double x;
    /// ln(x/(1 − x)), and the stretch of that for which the sample stands.
    double logit;
    double width = 0;
    /// False where the value is only interpolated or continued.
    bool is_given = true;
    /// The largest of the densities nearby.
    double size = 0;
  };

  std::vector<FitTarget> targets{};
  std::vector<Sample> samples{};
  /// The lowest moment that is needed is ∫ dx/x · x^moment · x f(x).
  int moment = 1;
  /// Below the relevant range, x f(x) enters a value at |x| ≥ ξ with this power of x as its weight.
  /// At |x| < ξ the power is `moment`.
  double outer_importance = 1;
  /// The smallest x at which a value is given.
  double first_x = 0;
};

/// The sum of the weights that a sector has for the parts of a target.
Rational weight_in(const Case& request, Sector sector, const FitTarget& target);

/// The densities of a case that are known only by their values. Unless `all` is set, it leaves out
/// those that no evolved sector needs. Throws InputError where a function is not finite.
std::vector<DensityFamily> sampled_families(const Case& request, const RelevantRange& relevant,
                                            bool all);

}  // namespace gpdref::detail
