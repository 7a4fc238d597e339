#include "gpdref/evolution/detail/eigenmodes.hpp"
#include "gpdref/evolution/detail/evolve_moments.hpp"
#include "gpdref/evolution/detail/exact.hpp"
#include "gpdref/evolution/detail/perturbative.hpp"
#include "gpdref/numeric/detail/special_functions.hpp"
#include "gpdref/qcd/detail/anomalous_dimensions.hpp"
#include "gpdref/qcd/detail/forward.hpp"
#include "gpdref/qcd/detail/harmonic_sums.hpp"
#include "qcd/tower_sums.hpp"

namespace gpdref {

template detail::RoughComplex exprel(const detail::RoughComplex&);
template Block<detail::RoughComplex> forward_one_loop(const Channel&, const detail::RoughComplex&,
                                                      const HarmonicSums<detail::RoughComplex>&);
template AnomalousDimensions<detail::RoughComplex>::AnomalousDimensions(const Channel&,
                                                                        const detail::RoughComplex&,
                                                                        int, Order);
template std::vector<ConformalMoments<detail::RoughComplex>> evolve_moments(
    const AnomalousDimensions<detail::RoughComplex>&, const Scheme&, const Rational&,
    const ConformalMoments<detail::RoughComplex>&, const Double&, const std::vector<Double>&, long);

}  // namespace gpdref
