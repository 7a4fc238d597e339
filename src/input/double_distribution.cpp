#include "gpdref/model/double_distribution.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gpdref/model/moments.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref {
namespace {

/// Adds weight · y^extra_power · y f(y). Like terms merge, since each one costs O(N²).
void add_component(DoubleDistribution& distribution, const Model& model, const std::string& name,
                   const Rational& weight, int extra_power) {
  const auto component = model.components.find(name);
  if (component == model.components.end() || !component->second.waves.empty()) return;

  const Rational shift = extra_power - component->second.regge_slope * model.t;
  for (const PowerTerm& term : detail::terms_at_transfer(component->second, model.t)) {
    DoubleDistributionTerm added{weight * term.coefficient, term.x_power + shift,
                                 term.one_minus_x_power, component->second.profile, name};
    const auto like = std::ranges::find_if(distribution, [&](const DoubleDistributionTerm& other) {
      return other.p == added.p && other.q == added.q && other.b == added.b;
    });
    if (like == distribution.end()) {
      distribution.push_back(std::move(added));
    } else {
      like->coefficient += added.coefficient;
    }
  }
  std::erase_if(distribution, [](const auto& term) { return term.coefficient == 0; });
}

}  // namespace

Rational value_factor(Variables variables, const Skewness& at, int parton) {
  if (variables == Variables::paper) return 1;
  return parton == 0 ? 2 / (1 + at.xi) : 2;
}

DoubleDistribution quark_distribution(const Model& model, const Combination& combination) {
  DoubleDistribution distribution;
  for (const auto& [name, weight] : in_components(model, combination))
    add_component(distribution, model, name, weight, -1);
  return distribution;
}

Rational gluon_weight(const Model& model, const Skewness& skewness) {
  return model.gluon_normalisation == GluonNormalisation::paper ? 1 : 1 / (1 + skewness.xi);
}

DoubleDistribution gluon_distribution(const Model& model, const Skewness& skewness) {
  DoubleDistribution distribution;
  add_component(distribution, model, "gluon", gluon_weight(model, skewness), 0);
  return distribution;
}

void require_finite_moment(const DoubleDistribution& distribution, int power) {
  for (const DoubleDistributionTerm& term : distribution) {
    if (term.p + power <= -1) {
      throw InputError(fmt::format(
          "the lowest moment of {} diverges: its integrand goes like x^{} at small x; make the "
          "density less singular, or use a sector and support that do not need this moment",
          term.component, (term.p + power).text()));
    }
  }
}

Indices degrees_of(const Indices& indices, int parton) {
  const int first = indices.first < parton ? indices.first + indices.step : indices.first;
  return {first - parton, indices.step, indices.last - parton};
}

}  // namespace gpdref
