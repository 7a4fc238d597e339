#include "gpdref/series/detail/e_forms.hpp"
#include "gpdref/series/detail/e_matrix.hpp"
#include "gpdref/series/detail/polynomials.hpp"
#include "gpdref/series/detail/series.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {

#define INSTANTIATE(T)                                                                \
  template std::vector<T> Polynomials::normalisations<T>(int) const;                  \
  template class PrintedForm<T>;                                                      \
  template class ExpansionRows<T>;                                                    \
  template std::vector<T> conformal_from_legendre<T>(const std::vector<double>&, int, \
                                                     const Skewness&);                \
  template std::vector<std::vector<T>> e_matrix<T>(const Polynomials&, int, int);     \
  template std::vector<std::vector<T>> polynomial_moments(                            \
      const Polynomials&, int, int, const std::vector<ConformalMoments<T>>&);
GPDREF_FOR_REAL_TYPES(INSTANTIATE)
#undef INSTANTIATE

#define INSTANTIATE(T) template class SeriesBasis<T>;
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
