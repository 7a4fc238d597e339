#include "gpdref/evolution/detail/eigenmodes.hpp"
#include "gpdref/evolution/detail/evolve_moments.hpp"
#include "gpdref/evolution/detail/exact.hpp"
#include "gpdref/evolution/detail/perturbative.hpp"
#include "gpdref/numeric/detail/special_functions.hpp"
#include "gpdref/qcd/detail/anomalous_dimensions.hpp"
#include "gpdref/qcd/detail/forward.hpp"
#include "gpdref/qcd/detail/harmonic_sums.hpp"
#include "qcd/tower_sums.hpp"
#include "towers/taylor_rules.hpp"
#include "towers/wide_two_loop_product.hpp"

namespace gpdref {

#define INSTANTIATE(T)                                                                           \
  template T exprel(const T&);                                                                   \
  template class EvolutionEquation<T>;                                                           \
  template Block<T> forward_one_loop(const Channel&, const T&, const HarmonicSums<T>&);          \
  template AnomalousDimensions<T>::AnomalousDimensions(const Channel&, const T&, int, Order);    \
  template std::vector<ConformalMoments<T>> evolve_moments(                                      \
      const AnomalousDimensions<T>&, const Scheme&, const Rational&, const ConformalMoments<T>&, \
      const RealOf<T>&, const std::vector<RealOf<T>>&, long);
INSTANTIATE(detail::FastComplex)
INSTANTIATE(detail::WideComplex)
#undef INSTANTIATE

}  // namespace gpdref
