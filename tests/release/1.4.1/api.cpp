// Calls what release 1.4.1 added, as a program of that time would. api.txt is what it printed
// there, with fewer digits than the values have.

#include <cmath>
#include <cstdio>
#include <exception>

#include "gpdref/compton/evolver.hpp"
#include "gpdref/densities/fit.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/options/compton_options.hpp"
#include "gpdref/qcd/coefficient_functions.hpp"

namespace {

using namespace gpdref;

void show(const char* name, double x) { std::printf("%s %.5e\n", name, x); }
void show(const char* name, const Value& x) { show(name, to_double(x)); }

Case case_at_one_point(const Model& model) {
  Case request(model);
  request.scheme.order = Order::lo;
  request.variables = Variables::symmetric;
  request.skewness = {{1, 10}};
  request.x = {{1, 20}};
  request.accuracy.arithmetic = Arithmetic::fast;
  return request;
}

void waves() {
  Model model = load_model("gepard-sea");
  Component& gluon = model.components["gluon"];
  gluon.terms = {term_with_momentum({2, 5}, {-1, 10}, 6)};
  gluon.waves = {1, -2};
  gluon.regge = Regge::pole;
  gluon.multipole = Multipole{{7, 10}, 2};
  model.t = Rational(-1, 5);
  model.d_term["u"] = {-1, {1, 4}};
  Case request = case_at_one_point(model);
  show("waves", evolve(request).points[0].quark);
  request.with_d_term = false;
  show("no_d_term", evolve(request).points[0].quark);
  std::printf("%d %d\n", request.is_double_distribution(),
              count_of(load_model("gepard-sea").components.at("gluon").momenta));
  const Skewness skewness = Skewness::from_xi({1, 5});
  show("moments", to_value(request.input_moments<Interval>(skewness, 4)[1].gluon));
}

void schemes() {
  Scheme scheme;
  scheme.subtraction = Subtraction::csbar;
  std::printf("%d %d %d\n", scheme.loops(), scheme.mixes_spins(), scheme.is_integrated());
  scheme.order = Order::lo;
  scheme.two_loop_coupling = true;
  std::printf("%d\n", scheme.running() == Order::nlo);
  const Doublet<Rational> conformal = conformal_scheme_coefficients<Rational>(1, {3, 2}, {5, 4});
  std::printf("%s %s\n", conformal.quark.fraction().c_str(), conformal.gluon.fraction().c_str());
}

void fits() {
  Case request = case_at_one_point(load_model("les-houches"));
  Component& gluon = request.model.components["gluon"];
  gluon.terms.clear();
  gluon.density = [](double x) { return 2 * std::pow(x, 0.2) * std::pow(1 - x, 5) * std::exp(-x); };
  const FittedModel fit = fit_densities(request);
  const FittedDensity& density = fit.densities.at(0);
  const auto& [x, value, residual, size] = density.samples.at(density.samples.size() / 2);
  std::printf("%s %d %d %d %d %d\n", density.name.c_str(), density.terms > 0,
              density.worst < 1e-6 && density.worst_x > 0, std::abs(residual) < 1e-6 * size,
              value == gluon.density(x), fit.lowest_x < fit.highest_x);
  std::printf("%d %d\n", fit.report.notes.empty(), model_text(fit.model).empty());
  const Result result = evolve(request);
  show("fitted", result.points[0].gluon.value());
  std::printf("%d %d %d %g\n", result.fit.notes.empty(), count_of(result.fit.warnings),
              count_of(points_table("evolve", request, result, 6).rows), Knot{0.5, 1e-9}.error);
}

void show_evolver(const char* name, const fast::ModelEvolver& evolver) {
  const fast::Parameters changed{{"gluon.waves[1]", -2}};
  show(name, evolver.parameters().at("gluon.terms[0].momentum"));
  show(name, evolver(changed)[0]);
  const auto [values, errors] = evolver.with_errors(changed);
  std::printf("%d %d\n", count_of(values), errors[0] < 1e-4 * std::abs(values[0]));
}

void evolvers() {
  Case request = case_at_one_point(load_model("gepard-sea"));
  show_evolver("model_evolver",
               fast::ModelEvolver(request, fast::model_points(request, {{-1, 5}})));
  request.scheme.order = Order::nlo;
  request.scheme.solution = Solution::truncated;
  const ComptonSettings settings{{}, 1, true, true};
  const std::vector<fast::ModelPoint> points{{0, {1, 100}, 10, {-1, 5}}};
  show_evolver("compton_model_evolver", fast::compton_model_evolver(request, settings, points));
  request.x.clear();
  const ComptonResult result = compton(request, settings);
  show("expanded_total", result.points[0][ComptonPart::total].real);
  std::printf("%d %d\n", settings.expanded_total, result.fit.notes.empty());
}

}  // namespace

int main() try {
  const PrecisionScope scope(bits_for_digits(45));
  waves();
  schemes();
  fits();
  evolvers();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
