#pragma once

#include <vector>

#include "solver/densities/density_samples.hpp"

namespace gpdref::detail {

/// A sum of positive powers that is nowhere in the felt range below `doubts`, which are by sample,
/// and whose integral covers theirs below it. Evolved, it bounds what they do to a value. The terms
/// come with rising powers of x.
std::vector<PowerTerm> envelope_of(const DensityFamily& family, const RelevantRange& relevant,
                                   std::vector<double> doubts);

}  // namespace gpdref::detail
