#pragma once

#include "case/inner_waves.hpp"
#include "case/route.hpp"
#include "gpdref/compton/compton.hpp"
#include "towers/site.hpp"

namespace gpdref::detail {

/// The case whose distributions enter the form factor at one t: in the symmetric variables, at the
/// factorisation scales, and with any charges as its flavour. Throws InputError if there is none.
Case distributions_for(Case request, const ComptonSettings& settings, const Rational& t);

/// The same with ℰ⁽⁰⁾ alone, and the coupling that it had.
Case at_leading_order(Case distributions);

/// What inner waves add to the real tree, quark and gluon sums at ξ = 1; by scale.
Answer subtraction_constants(const InnerWaves& inner, const Rational& factorisation_ratio);

/// What takes the sums of `compton_parts` to each ComptonPart, at a scale of that case.
std::array<std::array<Float, 3>, 4> part_weights(const Case& distributions, const Rational& scale);

/// The sites x = ξ of that case, for the towers in double.
std::vector<Site> fast_crossings(const Case& distributions);

}  // namespace gpdref::detail
