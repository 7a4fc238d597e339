#include <fmt/format.h>

#include "case/inputs.hpp"
#include "gpdref/compton/compton.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "solver/closed_forms.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

constexpr int form_factor_mmax = 40;
constexpr double widest_error_of_form_factor = 1e-3;

Case form_factor_at_input(Case request, const Rational& xi) {
  if (request.sector == Sector::ns_minus) request.sector = Sector::ns_plus;
  request.q2 = {request.q02};
  return on_towers(request, std::clamp(xi, Rational(1, 100), Rational(3, 10)), form_factor_mmax);
}

bool has_form_factor(const Case& request) {
  const auto [quark, gluon] = request.input(Skewness::from_xi(0));
  const int lowest = request.channel().lowest_j();
  return request.channel().kind_mixes() &&
         power_at_crossing(request, request.q02) > least_power_at_crossing &&
         std::ranges::all_of(
             quark, [&](const DoubleDistributionTerm& term) { return term.p + lowest > -1; });
}

void add_pair(Agreements& found, const ComplexValue& part, Value ComplexValue::*side, double other,
              double error) {
  found.add(part.*side, {Real::from_double(other), Magnitude(error), {}},
            known_peak({part.real, part.imaginary}));
}

Agreements against_kernels(const Case& request, const ComptonPoint& towers, bool is_timelike) {
  Agreements kernels(widest_error_of_form_factor);
  const std::array<Integral, 3> integrals = kernel_integrals(request, is_timelike);
  for (int part = 0; part < 3; ++part) {
    const auto [value, error] = integrals.at(part);
    add_pair(kernels, towers.parts.at(part), &ComplexValue::real, value.real(), error);
    add_pair(kernels, towers.parts.at(part), &ComplexValue::imaginary, value.imag(), error);
  }
  return kernels;
}

Verdict verdict_at_input(std::string identity, const Case& request, const Agreements& found) {
  return {std::move(identity),
          fmt::format("the input at xi = {:.3g}: the distance over the estimated errors (at most "
                      "{} of the value)",
                      to_double(request.skewness[0]), print_bound(found.widest())),
          found.residual(), Magnitude(1)};
}

// Each term of the towers is independent of the scale up to the next order, which a tiny coupling
// makes negligible.
Verdict scale_independence(Case request) {
  request.coupling.boundary = ReferenceValue{Rational(1, 100000000), request.q02};
  request.scheme.solution = Solution::truncated;
  request.sum = Sum::partial;
  request.mmax = 3;
  request.accuracy.digits = 24;
  const PrecisionScope scope(128);
  const ComptonPoint here = compton(request).points[0];
  const ComptonPoint there = compton(request, {{}, 4}).points[0];
  const auto change = [&](ComptonPart part) {
    return distance(here[part].real.centre, there[part].real.centre) +
           distance(here[part].imaginary.centre, there[part].imaginary.centre);
  };
  return {"form factor independent of the factorisation scale",
          "the change of the total over that of the tree part at alpha_s = 1e-8",
          change(ComptonPart::total) / change(ComptonPart::tree), Magnitude(1e-5)};
}

}  // namespace

std::vector<Verdict> Identities::compton_form_factors() const {
  const Case request = form_factor_at_input(request_, skewness_.xi);
  if (!has_form_factor(request)) return {};
  if (!request.is_double_distribution()) return {scale_independence(request)};
  const ComptonPoint towers = compton(request).points[0];
  const ComptonPoint timelike = compton(request, {.timelike = true}).points[0];
  Case direct = request;
  direct.accuracy.digits = 18;
  const double at_crossing =
      to_double(pi<Float>() * Float(input_distribution(direct).points[0].quark.centre, {}));
  Agreements imaginary(widest_error_of_form_factor);
  add_pair(imaginary, towers[ComptonPart::tree], &ComplexValue::imaginary, at_crossing,
           1e-15 * std::abs(at_crossing));
  Agreements real(widest_error_of_form_factor);
  const Integral dispersion = dispersion_integral(request);
  add_pair(real, towers[ComptonPart::tree], &ComplexValue::real, dispersion.value.real(),
           dispersion.error);
  return {verdict_at_input("form factors against the kernels in x", request,
                           against_kernels(request, towers, false)),
          verdict_at_input("imaginary part against H at x = xi", request, imaginary),
          verdict_at_input("dispersion relation", request, real), scale_independence(request),
          verdict_at_input("timelike form factors against the kernels in x", request,
                           against_kernels(request, timelike, true))};
}

}  // namespace gpdref::detail
