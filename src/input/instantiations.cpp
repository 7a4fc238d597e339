#include "gpdref/model/detail/direct_input.hpp"
#include "gpdref/model/detail/moments.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {

#define INSTANTIATE(T)                                                                    \
  template std::vector<T> power_moments<T>(const DoubleDistribution&, const Rational&,    \
                                           const Indices&);                               \
  template std::vector<T> gegenbauer_moments(const std::vector<T>&, int, const Skewness&, \
                                             const Indices&);                             \
  template ConformalMoments<T> conformal_moments<T>(const Doublet<DoubleDistribution>&,   \
                                                    const Skewness&, const Indices&);
GPDREF_FOR_REAL_TYPES(INSTANTIATE)
#undef INSTANTIATE

#define INSTANTIATE(T) \
  template T direct_input<T>(const DoubleDistribution&, Symmetry, const Skewness&, const Rational&);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
