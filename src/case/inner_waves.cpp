#include "case/inner_waves.hpp"

#include "case/inputs.hpp"

namespace gpdref::detail {

std::optional<InnerWaves> InnerWaves::of(const Case& request) {
  const int spin = input_traits(request).inner_spin;
  if (spin < 0) return std::nullopt;
  InnerWaves waves{request, request, spin};
  waves.rest->with_d_term = false;
  if (request.probe || (request.model.components.empty() && !request.is_sampled()))
    waves.rest.reset();
  Case& alone = waves.alone;
  alone.model.components.clear();
  alone.sampled = {};
  if (alone.required_method() == Method::series) return std::nullopt;

  alone.variables = Variables::symmetric;
  alone.skewness = {1};
  alone.basis = {Basis::gegenbauer(gegenbauer_index(0)), Basis::gegenbauer(gegenbauer_index(1))};
  alone.method = Method::series;
  alone.mmax.reset();
  alone.accuracy.arithmetic = Arithmetic::mpfr;
  alone.accuracy.bits.reset();
  alone.estimate_limit = false;
  if (request.mmax) alone.nmax = request.channel().lowest_j() + 2 * *request.mmax;
  alone.sum = request.takes_limit() ? Sum::limit : Sum::partial;
  if (request.takes_limit() && !waves.is_endless()) {
    alone.nmax = spin;
    alone.sum = Sum::partial;
    alone.accuracy.digits = request.shown_digits();
  }
  return waves;
}

// The moments at a skewness are those at ξ = 1 times ζ^(j+1) and a common scale.
Rational InnerWaves::factor(const Skewness& at, int parton) const {
  const Rational scale =
      alone.probe ? integer_power(at.zeta, -alone.probe->j - 1) : (1 + at.xi) / 2;
  return scale * (parton == 0 ? 2 / (1 + at.xi) : at.zeta);
}

}  // namespace gpdref::detail
