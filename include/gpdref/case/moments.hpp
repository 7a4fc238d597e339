#pragma once

#include <vector>

#include "gpdref/case/case.hpp"

namespace gpdref {

/// The paper's conformal moments 𝒪_j at each scale of the case, for a series of degree `degree`.
/// They follow its thresholds and flavour, and are computed at the working precision. Throws
/// InputError on a bad case, or on an input that is no formula.
template <InexactNumber T>
std::vector<ConformalMoments<T>> evolved_moments(const Case& request, const Skewness& skewness,
                                                 int degree);

}  // namespace gpdref
