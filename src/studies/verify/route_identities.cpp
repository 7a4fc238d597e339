#include <fmt/format.h>

#include "case/inputs.hpp"
#include "gpdref/solver/evolve.hpp"
#include "solver/closed_forms.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

constexpr int verified_mmax = 22;
constexpr int verified_degree = 240;
constexpr int degrees_per_node = 20;
constexpr int highest_verified_degree = 1000;

/// The case on the towers at three points: |x| < ξ, x > ξ, and x = ξ if the value there is finite.
Case towers_about(Case request, const Rational& xi) {
  request = on_towers(request, xi, verified_mmax + input_traits(request).first_smooth_term);
  request.x = {xi == 0 ? Rational(1, 1000) : -xi / 3, xi == 0 ? Rational(1, 2) : 9 * xi / 5};
  if (xi > 0 && power_at_crossing(request, request.q2[0]) > 0) request.x.push_back(xi);
  return request;
}

std::vector<Value> by_series(Case request) {
  request.method = Method::series;
  request.mmax.reset();
  request.nmax = std::min(verified_degree + degrees_per_node * input_traits(request).inner_nodes(),
                          highest_verified_degree);
  return evolve(request).values();
}

Verdict agreement(std::string identity, const Case& towers, const std::vector<Value>& others) {
  const std::vector<Value> values = evolve(towers).values();
  const Magnitude peak = known_peak(values);
  // The noise of a published grid leaves only a few digits.
  Agreements found(towers.is_sampled() ? 0.1 : 1e-4);
  for (int i = 0; i < count_of(values); ++i) {
    if (i < 2 * towers.channel().partons()) {
      found.add(values[i], others[i], peak);
    } else {
      found.add_however_rough(values[i], others[i]);
    }
  }
  return {std::move(identity),
          fmt::format("{} points at xi = {:.3g}: the distance over the estimated errors (away from "
                      "xi these are {} of the peak)",
                      towers.x.size(), to_double(towers.skewness[0]), print_bound(found.widest())),
          found.residual(), Magnitude(1)};
}

}  // namespace

std::vector<Verdict> Identities::routes() const {
  Case at_input = request_;
  at_input.q2 = {at_input.q02};
  at_input = towers_about(at_input, std::min(skewness_.xi, Rational(2, 5)));
  Case direct = at_input;
  direct.accuracy.digits = 24;

  // Both routes have digits only at a moderate ξ.
  Case towers = towers_about(request_, std::clamp(skewness_.xi, Rational(3, 10), Rational(2, 5)));
  const Verdict evolved = agreement("towers against the series", towers, by_series(towers));
  if (!input_traits(request_).has_values) {
    towers = towers_about(at_input, towers.skewness[0]);
    return {agreement("towers against the series at the input scale", towers, by_series(towers)),
            evolved};
  }
  return {agreement("towers against the direct integral", at_input,
                    input_distribution(direct).values()),
          evolved};
}

std::vector<Verdict> fit_against_series(const Case& request) {
  const Rational xi = request.skewness_of(request.skewness[0]).xi;
  Case evolved = towers_about(request, std::clamp(xi, Rational(3, 10), Rational(2, 5)));
  evolved.mmax.reset();
  evolved.accuracy.digits.reset();
  Case at_input = evolved;
  at_input.q2 = {request.q02};
  return {agreement("the fit against the series at the input scale", at_input, by_series(at_input)),
          agreement("the fit against the series", evolved, by_series(evolved))};
}

}  // namespace gpdref::detail
