#include "gpdref/compton/compton.hpp"

#include <algorithm>

#include "compton/compton_case.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/qcd/coefficient_functions.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "towers/tower_route.hpp"

namespace gpdref {
namespace detail {
namespace {

/// The tree, the quark and the gluon for one flavour. Away from μ = Q, the last two gain
/// −½ ln(Q²/μ²) times the forward γ⁽⁰⁾.
std::vector<AmplitudePart> compton_parts(Polarisation kind, const Rational& factorisation_ratio,
                                         const Complex& n, int mmax) {
  const Channel one_flavour{Sector::singlet, 1, false, kind};
  const auto sums = tower_harmonic_sums(n, mmax, one_flavour.sigma(), Order::lo);
  const Complex logarithm = log(Complex(factorisation_ratio)) / 2;
  std::vector<AmplitudePart> parts{{0, std::vector(mmax + 1, Complex(1))}, {0, {}}, {1, {}}};
  for (int i = 0; i <= 2 * mmax; i += 2) {
    Doublet<Complex> c = compton_coefficients<Complex>(kind, n + i, sums[i].s1);
    if (factorisation_ratio != 1) {
      const Block<Complex> gamma = forward_one_loop<Complex>(one_flavour, n + i, sums[i]);
      c = c + logarithm * Doublet<Complex>{gamma.qq, gamma.qg};
    }
    parts[1].coefficients.push_back(std::move(c.quark));
    parts[2].coefficients.push_back(std::move(c.gluon));
  }
  return parts;
}

/// `sums` are the real and imaginary values of `compton_parts` over π.
std::array<ComplexValue, 4> with_total(const Case& distributions, const Rational& scale,
                                       std::span<const Value> sums) {
  const Rational charge = gluon_charge(distributions, scale);
  const Float a =
      distributions.scheme.order == Order::nlo ? distributions.a<Float>(scale) : Float();
  std::array<ComplexValue, 4> parts;
  for (int i = 0; i < count_of(sums); ++i) {
    const int part = i / 2;
    const auto side = i % 2 == 0 ? &ComplexValue::real : &ComplexValue::imaginary;
    if (part == 2 && charge == 0) continue;
    add_multiple(parts.at(part).*side, sums[i], pi<Float>() * (part == 2 ? charge : 1));
    if (part == 0 || distributions.scheme.order == Order::nlo)
      add_multiple(parts.back().*side, parts.at(part).*side, part == 0 ? Float(1) : a);
  }
  return parts;
}

std::vector<Place> crossings_of(const Case& distributions) {
  std::vector<Place> places;
  for (const Rational& xi : distributions.skewness) places.push_back({xi, xi});
  return places;
}

}  // namespace
}  // namespace detail

std::vector<Value> ComptonResult::values() const {
  std::vector<Value> all;
  for (const ComptonPoint& point : points) {
    for (const ComplexValue& part : point.parts) all.insert(all.end(), {part.real, part.imaginary});
  }
  return all;
}

ComptonResult compton(const Case& request, const ComptonSettings& settings) {
  using namespace detail;
  const std::vector<Rational> transfers =
      settings.t.empty() ? std::vector{request.model.t} : settings.t;
  const auto case_at = [&](const Rational& t) {
    Case distributions = distributions_for(request, settings, t);
    // The total may cancel, and each value must keep its digits through a factor.
    if (distributions.accuracy.insists() && distributions.takes_limit())
      distributions.accuracy.digits = std::min(*distributions.accuracy.digits + 1, limits::digits);
    return distributions;
  };
  const Case steepest = case_at(std::ranges::max(transfers));
  static_cast<void>(case_at(std::ranges::min(transfers)));
  const std::vector<Place> places = crossings_of(steepest);
  const double count = 1.0 * count_of(places) * count_of(request.q2) * count_of(transfers);
  require_affordable({0.05 * count, 1e4 * count});
  Cost cost = cost_of(Schedule(steepest, Product::form_factors).first_runs(places));
  cost.seconds *= count_of(transfers);
  require_affordable(cost);

  const int width = values_per_scale(request, Product::form_factors);
  const AmplitudeParts parts = [&](const Complex& n, int mmax) {
    return compton_parts(request.polarisation, settings.factorisation_ratio, n, mmax);
  };
  ComptonResult result{std::vector<ComptonPoint>(static_cast<std::size_t>(count))};
  for (int t = 0; t < count_of(transfers); ++t) {
    const Case distributions = case_at(transfers[t]);
    Answer sums{std::vector(places.size() * request.q2.size() * width,
                            Value{{}, {}, Magnitude::infinity()})};
    run_towers(distributions, Schedule(distributions, Product::form_factors), places, sums,
               [&](const TowerValues& towers, const Task& task) {
                 return towers.amplitudes_at(task.site, parts);
               });
    result.mmax = std::max(result.mmax, sums.last_term);
    const PrecisionScope scope(std::max(sums.bits, 64L));
    for (long i = 0; i < count_of(sums.values) / width; ++i) {
      const long scale = i % count_of(request.q2);
      result.points[i * count_of(transfers) + t] = {
          places[i / count_of(request.q2)].skewness, request.q2[scale], transfers[t],
          with_total(distributions, distributions.q2[scale],
                     std::span(sums.values).subspan(i * width, width))};
    }
  }
  return result;
}

}  // namespace gpdref
