#include "case/inner_waves.hpp"

namespace gpdref::detail {

std::optional<InnerWaves> InnerWaves::of(const Case& request) {
  if (input_traits(request).inner_spin < 0) return std::nullopt;
  InnerWaves waves{request, request, 0};
  Case& alone = waves.alone;
  if (evolves_pole(request)) {
    alone.with_d_term = false;
    waves.rest->model.pole.clear();
  } else {
    alone.model.pole.clear();
    waves.rest->with_d_term = false;
  }
  if (request.probe || (request.model.components.empty() && !request.is_sampled() &&
                        input_traits(*waves.rest).inner_spin < 0))
    waves.rest.reset();
  alone.model.components.clear();
  alone.model.t = 0;
  alone.sampled = {};
  alone.ratio.clear();
  const int spin = waves.highest_spin = input_traits(alone).inner_spin;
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
Rational InnerWaves::factor(const Skewness& at, int parton, const Rational& t) const {
  const Model& model = alone.model;
  const Rational scale = alone.probe          ? integer_power(at.zeta, -alone.probe->j - 1)
                         : model.pole.empty() ? model.d_term_factor.at(t) * (1 + at.xi) / 2
                                              : model.pole_factor.at(t) / at.zeta;
  return scale * (parton == 0 ? 2 / (1 + at.xi) : at.zeta);
}

}  // namespace gpdref::detail
