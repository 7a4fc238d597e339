#include "gpdref/numeric/complex.hpp"
#include "gpdref/numeric/detail/power_integral.hpp"
#include "gpdref/numeric/detail/quadrature.hpp"
#include "gpdref/numeric/detail/special_functions.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {

#define INSTANTIATE(T)                                           \
  template T pi<T>();                                            \
  template T riemann_zeta<T>(int);                               \
  template T power(const T&, const Rational&);                   \
  template T exact_power<T>(const Rational&, const Rational&);   \
  template T beta_function<T>(const Rational&, const Rational&); \
  template T exprel(const T&);                                   \
  template QuadratureRule<T> polynomial_rule<T>(int);            \
  template T integrate_powers<T>(const std::vector<LinearPower>&, const Rational&, const Rational&);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

template Complex exprel(const Complex&);
template Complex pi<Complex>();
template Complex riemann_zeta<Complex>(int);

}  // namespace gpdref
