#include "gpdref/numeric/complex.hpp"
#include "gpdref/qcd/detail/anomalous_dimensions.hpp"
#include "gpdref/qcd/detail/coupling.hpp"
#include "gpdref/qcd/detail/forward.hpp"
#include "gpdref/qcd/detail/harmonic_sums.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {

#define INSTANTIATE(T)                                                                  \
  template Block<T> forward_one_loop(const Channel&, const T&, const HarmonicSums<T>&); \
  template Block<T> forward_two_loop(const Channel&, const T&, const HarmonicSums<T>&); \
  template std::vector<T> harmonic_numbers<T>(int);                                     \
  template std::vector<HarmonicSums<T>> harmonic_sums(int, int, const ZetaValues<T>&);  \
  template class AnomalousDimensions<T>;
GPDREF_FOR_REAL_TYPES(INSTANTIATE)
INSTANTIATE(Complex)
#undef INSTANTIATE

#define INSTANTIATE(T)                                                 \
  template T alpha_s<T>(const Coupling&, Order, int, const Rational&); \
  template T alpha_s<T>(const Coupling&, Order, const FlavourScheme&, const Rational&);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

template AnomalousDimensions<Complex>::AnomalousDimensions(const Channel&, const Complex&, int,
                                                           Order);

}  // namespace gpdref
