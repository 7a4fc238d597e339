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

}  // namespace gpdref::detail
