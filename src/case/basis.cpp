#include "gpdref/case/basis.hpp"

#include <fmt/core.h>

#include "gpdref/numeric/errors.hpp"

namespace gpdref {

void validate(const Basis& basis) {
  for (const Rational& index : {basis.alpha, basis.beta}) {
    if (index <= -1) {
      throw InputError(fmt::format("the basis index {} is out of range; use α, β > -1, or μ > -1/2",
                                   index.text()));
    }
  }
  if (basis.family == Family::legendre && (basis.alpha != 0 || basis.beta != 0)) {
    throw InputError("the Legendre basis has α = β = 0; use --basis jacobi for other indices");
  }
  if (basis.family == Family::gegenbauer && basis.alpha != basis.beta) {
    throw InputError("the Gegenbauer basis has α = β; use --basis jacobi for unequal indices");
  }
}

}  // namespace gpdref
