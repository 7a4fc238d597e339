#pragma once

#include <vector>

#include "gpdref/evolution/scheme.hpp"
#include "gpdref/model/moments.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"

namespace gpdref {

/// The conformal moments at each coupling of `targets`, given them at `a0` (a = α_s/2π).
/// The couplings are real also where the moments are not. `tolerance_bits` is that of
/// ExactSolution::evolve.
template <InexactNumber T>
std::vector<ConformalMoments<T>> evolve_moments(const AnomalousDimensions<T>& gamma,
                                                const Scheme& scheme, const Rational& zeta,
                                                const ConformalMoments<T>& input,
                                                const RealOf<T>& a0,
                                                const std::vector<RealOf<T>>& targets,
                                                long tolerance_bits);

}  // namespace gpdref
