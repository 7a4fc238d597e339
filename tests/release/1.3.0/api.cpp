// Calls what release 1.3.0 added, as a program of that time would. api.txt is what it printed
// there, with fewer digits than the values have.

#include <cstdio>
#include <exception>

#include "gpdref/case/tower.hpp"
#include "gpdref/compton/evolver.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/options/compton_options.hpp"
#include "gpdref/options/table_option.hpp"
#include "gpdref/qcd/coefficient_functions.hpp"
#include "gpdref/tables/files.hpp"

namespace {

using namespace gpdref;

void show(const char* name, double x) { std::printf("%s %.5e\n", name, x); }
void show(const char* name, const Value& x) { show(name, to_double(x)); }
void show(const char* name, const Complex& z) {
  std::printf("%s %.12e %.12e\n", name, to_double(z.real()), to_double(z.imaginary()));
}

Case valence_case() {
  Case request(load_model("les-houches"));
  request.sector = Sector::ns_plus;
  request.scheme.order = Order::lo;
  request.variables = Variables::symmetric;
  request.skewness = {{1, 10}};
  request.x = {{1, 10}, {1, 2}};
  return request;
}

void moments() {
  Case request(load_model("les-houches"));
  request.thresholds = {2, 9};
  const Skewness skewness = Skewness::from_xi({1, 5});
  const Complex n(Rational(5, 2), Rational(1, 3));
  const Doublet<DoubleDistribution> input = request.input_of(Sector::singlet, skewness);
  show("tower_moments", tower_moments(input.gluon, 1, n, 3)[2]);
  const std::vector<Tower> towers = evolved_tower(request, 1, n, 3, skewness.xi);
  show("evolved_tower", towers[0][3].quark);
  show("evolved_moments", to_value(evolved_moments<Interval>(request, skewness, 4)[0][3].gluon));
  show("input_moments_of",
       to_value(request.input_moments_of<Interval>(Sector::ns_minus, skewness, 4)[2].quark));
  std::printf("%d %d %d\n", request.channel_of(Sector::ns_minus).lowest_j(),
              request.indices_of(Sector::singlet, 4).last, count_of(request.evolved_sectors()));
  request.thresholds.clear();
  request.scale_ratio = 2;
  show("scale_ratio", to_value(request.alphas<Interval>(10)));
}

void towers() {
  Case request = valence_case();
  request.method = Method::towers;
  request.accuracy.digits = 9;
  request.accuracy.seconds = 100;
  const Result result = evolve(request);
  show("towers", result.points[0].quark);
  std::printf("%d %d %d %d\n", result.methods[1] == Method::towers, result.mmax > 0,
              request.required_method() == Method::towers, request.obstacle_to_towers().empty());
  request.mmax = 4;
  request.sum = Sum::partial;
  show("partial_towers", evolve(request).points[1].quark);
}

void form_factors() {
  const auto [request, settings] = compton_from_options({{"model", "goloskokov-kroll"},
                                                         {"xi", "0.05"},
                                                         {"t", "-0.1,-0.3"},
                                                         {"order", "lo"},
                                                         {"charges", "physical"},
                                                         {"factorisation-ratio", "2"},
                                                         {"arithmetic", "fast"}});
  const ComptonResult result = compton(request, settings);
  const auto& [real, imaginary] = result.points[1][ComptonPart::total];
  show("compton", real);
  show("compton", imaginary);
  show("compton", result.points[0][ComptonPart::gluon].real);
  std::printf("%d %d %d %d\n", count_of(result.values()), settings.physical_charges,
              count_of(compton_table(request, settings, result).rows),
              !compton_plot(request, settings, result).panels.empty());
}

void show_first_value(const char* name, const fast::Evolver& evolver) {
  std::vector<fast::Term> terms = evolver.terms();
  const auto [coefficient, p, q, channel] = terms[0];
  std::printf("%s %s %g %g %g %d %d\n", name, evolver.components()[0].c_str(), coefficient, p, q,
              count_of(terms), evolver.value_count());
  terms[0] = {2 * coefficient, p, q + 1, channel};
  std::vector<double> values(evolver.value_count());
  std::vector<double> errors(values.size());
  std::vector<double> workspace = evolver.workspace();
  evolver.evolve(std::vector(1, terms), values, errors, workspace);
  show(name, values[0]);
  std::printf("%d\n", errors[0] < 1e-7);
}

void evolvers() {
  const Case request = valence_case();
  const std::vector<fast::Point> points{{{1, 5}, {1, 100}, 20}, {{1, 2}, {1, 10}, 5}};
  show_first_value("evolver", fast::Evolver(request));
  show_first_value("evolver_at", fast::Evolver(request, points));
  show_first_value("compton_evolver", fast::compton_evolver(request));
  show_first_value("compton_evolver_at", fast::compton_evolver(request, {{}, 2, false}, points));
}

}  // namespace

int main(int /*argc*/, char** argv) try {
  const PrecisionScope scope(bits_for_digits(45));
  moments();
  towers();
  form_factors();
  evolvers();
  const Case of_set =
      case_from_options({{"lhapdf", std::string(argv[1]) + "/golden/toy/toy_0000.dat"}});
  std::printf("%s %s %d %d\n", of_set.q02.text().c_str(), list_text(of_set.thresholds).c_str(),
              of_set.is_sampled(), is_standard_output("-"));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
