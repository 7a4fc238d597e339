#pragma once

#include <vector>

#include "solver/densities/density_samples.hpp"

namespace gpdref::detail {

/// The densities of a family as sums of A x^p (1 − x)^q, with the same powers.
struct PowerFit {
  /// By target.
  std::vector<std::vector<PowerTerm>> terms;
  /// By target and sample: the fit minus the density.
  std::vector<std::vector<double>> residuals;
  /// By sample: what a residual is measured against. It grows where the points feel little.
  std::vector<double> scales;
};

/// The power with which the largest of a family's densities goes at small x.
double power_at_zero(const DensityFamily& family, const RelevantRange& relevant);

/// By weighted least squares, with the fewest powers that bring the residuals to `tolerance`, or
/// else as near to it as more powers would.
PowerFit fit_powers(const DensityFamily& family, const RelevantRange& relevant, double tolerance);

/// A sum of powers with positive coefficients. In the relevant range it lies above `doubts`, which
/// are the errors of a fit by sample, and at smaller x its integral lies above theirs. Evolved, it
/// bounds their effect on a value. The terms come with rising powers of x.
std::vector<PowerTerm> envelope_of(const DensityFamily& family, const RelevantRange& relevant,
                                   std::vector<double> doubts);

}  // namespace gpdref::detail
