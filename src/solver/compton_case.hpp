#pragma once

#include "case/form_factor.hpp"
#include "gpdref/compton/compton.hpp"

namespace gpdref::detail {

/// The case whose distributions enter the form factor at one t: in the symmetric variables, at the
/// factorisation scales, and with any charges as its flavour. Throws InputError if there is none.
Case distributions_for(Case request, const ComptonSettings& settings, const Rational& t);

inline Observable form_factor_of(const Case& distributions, const ComptonSettings& settings) {
  return form_factor(distributions,
                     {settings.factorisation_ratio, settings.expanded_total, settings.timelike});
}

/// The points at which the distributions enter: x = ξ, at the factorisation scale.
template <class AnyPoint>
std::vector<AnyPoint> at_crossings(const Case& request, const ComptonSettings& settings,
                                   std::span<const AnyPoint> points) {
  std::vector<AnyPoint> moved(points.begin(), points.end());
  for (AnyPoint& point : moved) {
    point.x = point.skewness = request.skewness_of(point.skewness).xi;
    point.q2 *= settings.factorisation_ratio;
  }
  return moved;
}

}  // namespace gpdref::detail
