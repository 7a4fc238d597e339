#pragma once

#include <vector>

#include "solver/densities/density_samples.hpp"

namespace gpdref::detail {

/// A sum of powers with positive coefficients. In the relevant range it lies above `doubts`, which
/// are the errors of a fit by sample, and at smaller x its integral lies above theirs. Evolved, it
/// bounds their effect on a value. The terms come with rising powers of x.
std::vector<PowerTerm> envelope_of(const DensityFamily& family, const RelevantRange& relevant,
                                   std::vector<double> doubts);

}  // namespace gpdref::detail
