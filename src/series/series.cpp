#include "gpdref/series/series.hpp"

#include "gpdref/numeric/errors.hpp"

namespace gpdref {

void require_finite_weight(const Polynomials& polynomials, const Rational& t) {
  const Rational z = polynomials.z_of_t(t);
  if ((z == 1 && polynomials.basis().alpha < 0) || (z == -1 && polynomials.basis().beta < 0)) {
    throw InputError(
        "with a negative index the weight of the basis, and so every partial sum, is infinite at "
        "that end of the support; leave the end point out, or use α, β ≥ 0");
  }
}

}  // namespace gpdref
