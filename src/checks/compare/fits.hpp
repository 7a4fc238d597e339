#pragma once

// The fits by which the audit and a comparison explain a difference. Each holds the result against
// its own noise: the tolerance of a table, or the numerical error of a code.

#include <functional>
#include <optional>

#include "checks/compare/curves.hpp"
#include "files/readers/convention_factor.hpp"

namespace gpdref::detail {

/// A fitted number, rounded to this many significant digits.
Rational rounded_fit(double number, int digits);

/// The multiple of a shape that comes nearest to a difference, by least squares.
struct ShapeFit {
  double multiple = 0;
  /// The share of the difference that is left, in the root of the mean square.
  double remainder = 1;
};

/// Points at which either is not finite are left out.
ShapeFit fit_shape(const Numbers& difference, const Numbers& shape);

/// Theirs minus ours at one value of α_s, in units that make the points comparable.
struct CouplingTrial {
  double alphas;
  Numbers difference;
};

/// The α_s at which the difference vanishes, by the secant method from two trials. Each point gives
/// an estimate, and their median counts, so a fault in a few does not move it. It is NaN if the
/// search leaves all reasonable values.
double fit_alphas(CouplingTrial before, CouplingTrial latest,
                  const std::function<Numbers(double alphas)>& difference_at, double precision,
                  int most_steps);

enum class FactorSearch {
  usual,   ///< the usual conventions, such as 2, x and 1 + ξ
  simple,  ///< constants that are simple fractions too
  any,     ///< any constant too
};

/// The factors by which theirs may be ours, the simplest first. `values_of` gives a factor at each
/// point; without it there is no x. A fitted constant gets this many digits.
std::vector<ConventionFactor> likely_factors(
    const Numbers& theirs, const Numbers& ours,
    const std::function<Numbers(const ConventionFactor&)>& values_of, FactorSearch search,
    int digits);

}  // namespace gpdref::detail
