#include "solver/compton_case.hpp"

#include <fmt/format.h>

#include "gpdref/case/limits.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/qcd/coefficient_functions.hpp"
#include "input/ranges.hpp"
#include "towers/double/fast_towers.hpp"

namespace gpdref::detail {
namespace {

Combination squared_charges(int flavours) {
  constexpr std::array ninths{4, 1, 1, 4, 1, 4};
  Combination weights;
  for (int quark = 0; quark < flavours; ++quark)
    weights[quark_names.at(quark) + "+"] = Rational(ninths.at(quark), 9);
  return weights;
}

void require_compton_quark(const Case& request, const ComptonSettings& settings) {
  if (!request.channel().kind_mixes()) fail_without_compton_amplitude();
  if (settings.physical_charges && (request.flavour || request.sector != Sector::singlet)) {
    throw InputError(
        "physical charges are a sum over all flavours; leave out --flavour and --sector");
  }
  if (request.sector == Sector::ns_minus ||
      (request.flavour && FlavourWeights(*request.flavour).has(Sector::ns_minus))) {
    throw InputError(
        "two photons couple to q + qbar alone; use the sector singlet or ns+, or flavours such as "
        "u+");
  }
}

}  // namespace

Case distributions_for(Case request, const ComptonSettings& settings, const Rational& t) {
  require_compton_quark(request, settings);
  if (!ranges::scale_ratio.holds(settings.factorisation_ratio))
    throw InputError("--factorisation-ratio is out of range; use a value from 0.01 to 100");
  request.model.t = t;
  request.x.clear();
  request.ratio.clear();
  // The towers have only one form in double.
  if (request.accuracy.arithmetic == Arithmetic::plain_double)
    request.accuracy.arithmetic = Arithmetic::fast;
  for (Rational& q2 : request.q2) q2 *= settings.factorisation_ratio;
  if (request.method == Method::series || !request.obstacle_to_towers().empty()) {
    throw InputError(fmt::format(
        "form factors come from the towers, which cannot serve this case: {}; change that",
        request.method == Method::series ? "--method series was given"
                                         : request.obstacle_to_towers()));
  }
  request.method = Method::towers;
  validate(request);
  if (settings.physical_charges) request.flavour = squared_charges(request.flavour_scheme().most());
  if (request.flavour) request.sector = Sector::singlet;
  for (Rational& skewness : request.skewness) {
    skewness = request.skewness_of(skewness).xi;
    if (skewness == 0 || (1 - skewness) * 1000 < 1)
      throw InputError(fmt::format("a form factor needs 0 < xi ≤ 0.999; give --{} in that range",
                                   request.skewness_name()));
  }
  request.variables = Variables::symmetric;
  validate(request);
  const KinematicPoint smallest{std::ranges::min(request.skewness),
                                std::ranges::min(request.skewness)};
  if (request.accuracy.arithmetic == Arithmetic::fast &&
      !SortedPlaces(request, {&smallest, 1}).beyond_towers.empty())
    throw InputError("the skewness is too small for a double; use --arithmetic mpfr");
  return request;
}

}  // namespace gpdref::detail
