#include "gpdref/evolution/detail/eigenmodes.hpp"
#include "gpdref/evolution/detail/evolve_moments.hpp"
#include "gpdref/evolution/detail/exact.hpp"
#include "gpdref/evolution/detail/perturbative.hpp"
#include "gpdref/numeric/complex.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {

#define INSTANTIATE(T) \
  template std::vector<Eigenmode<T>> eigenmodes(const AnomalousDimensions<T>&, int);
GPDREF_FOR_REAL_TYPES(INSTANTIATE)
INSTANTIATE(Complex)
#undef INSTANTIATE

#define INSTANTIATE(T)                                                                           \
  template class PerturbativeOperators<T>;                                                       \
  template Block<T> printed_b_matrix(const AnomalousDimensions<T>&, int, int,                    \
                                     const CouplingStep<T>&);                                    \
  template class EvolutionEquation<T>;                                                           \
  template class ExactSolution<T>;                                                               \
  template std::vector<ConformalMoments<T>> evolve_moments(                                      \
      const AnomalousDimensions<T>&, const Scheme&, const Rational&, const ConformalMoments<T>&, \
      const RealOf<T>&, const std::vector<RealOf<T>>&, long);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
INSTANTIATE(Complex)
#undef INSTANTIATE

}  // namespace gpdref
