// Calls the public functions of release 1.1.0 as a program of that time would. api.txt is what it
// printed there.

#include <boost/multiprecision/mpfr.hpp>
#include <iostream>

#include "gpdref/check/compare.hpp"
#include "gpdref/check/golden.hpp"
#include "gpdref/check/verify.hpp"
#include "gpdref/evolution/asymptotic.hpp"
#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/evolution/exact.hpp"
#include "gpdref/evolution/perturbative.hpp"
#include "gpdref/expansion/e_forms.hpp"
#include "gpdref/expansion/e_matrix.hpp"
#include "gpdref/expansion/series.hpp"
#include "gpdref/expansion/taper.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/io/files.hpp"
#include "gpdref/io/operator_file.hpp"
#include "gpdref/io/tabulate_options.hpp"
#include "gpdref/model/direct_input.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/model/partial_wave.hpp"
#include "gpdref/numeric/boost.hpp"
#include "gpdref/numeric/power_integral.hpp"
#include "gpdref/solver/fast_evolver.hpp"
#include "gpdref/study/study_options.hpp"

namespace {

using namespace gpdref;

void show(const char* name, const Value& value) {
  const auto [number, error, digits] = print_value(value, 25);
  std::cout << name << ' ' << number << ' ' << error << ' ' << digits << '\n';
}
void show(const char* name, const Rational& x) { std::cout << name << ' ' << x.fraction() << '\n'; }
void show(const char* name, const Interval& x) { show(name, to_value(x)); }
void show(const char* name, const Float& x) { show(name, to_value(x)); }
void show(const char* name, const Double& x) {
  std::cout << name << ' ' << centre(x).text(9) << '\n';
}

template <class T>
void rational_formulas() {
  const Channel channel{Sector::singlet, 4, false, Polarisation::helicity};
  const AnomalousDimensions<T> gamma(channel, {channel.lowest_j(), 2, 6}, Order::nlo);
  show("two_loop", gamma.two_loop(2).gq);
  show("non_diagonal", gamma.non_diagonal(4, 2)[3]);
  const auto [d, g_qq, g_gq, g_gg] = gamma.anomaly(6, 2, T(1));
  show("anomaly", d + g_qq + g_gq + g_gg + gamma.colour().b());
  const auto sums = harmonic_sums<T>(3, 1, {});
  show("forward", to_conformal_normalisation(forward_one_loop({}, T(3), sums[3]), T(3)).qg +
                      forward_two_loop({}, T(3), sums[3]).gg + harmonic_numbers<T>(4)[4]);
  const Skewness skewness = Skewness::from_zeta({1, 3});
  const Polynomials polynomials(Basis::jacobi(1, {1, 2}), Support::full, skewness);
  show("e_matrix", e_matrix<T>(polynomials, 1, 6)[6][2] + polynomials.normalisations<T>(3)[3]);
  show("printed",
       PrintedForm<T>(EForm::jacobi, polynomials.basis(), Support::full, skewness, 1, 6)(6, 2)
           .value);
  const Doublet<DoubleDistribution> input{{{2, 1, 3, 1, "u_v"}}, {{1, 0, 5, 2, "gluon"}}};
  const auto moments = conformal_moments<T>(input, skewness, {1, 2, 7});
  show("moments", moments[5].gluon + power_moments<T>(input.quark, skewness.xi, {1, 2, 7})[7]);
  show("polynomial_moments", polynomial_moments<T>(polynomials, 0, 5, {moments})[0][5]);
  show("quadrature", polynomial_rule<T>(4).weights[0] * beta_function<T>(2, {1, 2}));
  show("asymptotic_moment", asymptotic_moment(Channel(), moments[1]).gluon);
}

template <class T>
void inexact_formulas() {
  const Case request(load_model("les-houches"));
  const Skewness skewness = Skewness::from_xi({1, 5});
  const AnomalousDimensions<T> gamma(request.channel(), request.indices(6));
  const T a0 = request.a<T>(request.q02);
  const T a = alpha_s<T>(request.coupling, Order::nlo, 4, 100) / (2 * pi<T>());
  const ConformalMoments<T> input = request.input_moments<T>(skewness, 6);
  for (const Solution solution : {Solution::product, Solution::truncated, Solution::exact}) {
    show("evolve_moments",
         evolve_moments(gamma, {Order::nlo, solution}, skewness.zeta, input, a0, {a}, 120)[0][7]
             .quark);
  }
  show("exact", ExactSolution<T>(gamma, skewness.zeta).evolve(input, a0, a, 120)[5].gluon);
  const PerturbativeOperators<T> operators(gamma);
  const CouplingStep<T> step = coupling_step(Scheme(), gamma.colour(), a0, a);
  show("operators", operators.diagonal(3, step, Order::nlo).correction.gq +
                        operators.b_matrix(5, 1, step).qg +
                        operators.b_matrix_of(step)(5, 3, T(1)).gg +
                        operators.apply_b_matrix(skewness.zeta, {step}, {input})[0][3].quark);
  show("eigenmodes", eigenmodes(gamma, 3)[1].eigenvalue);
  const SeriesBasis<T> basis({Basis(), Support::full, skewness}, 2);
  show("series", series_terms(basis.coefficients({T(1), T(2), T(3)}), basis.functions({1, 7}))[2]);
  show("direct_input",
       direct_input<T>(request.input(skewness).quark, Symmetry::odd, skewness, {1, 2}));
  show("continued", continued_harmonic_sums<T>({3, 2}, 1, Dilogarithm::exact).s_tilde);
  show("functions", exprel(a) + riemann_zeta<T>(3) + power(a, {1, 3}) + exact_power<T>(2, {1, 2}) +
                        integrate_powers<T>({{0, 1, {1, 2}}, {2, -1, {1, 3}}}, 0, 1));
}

void cases(const std::string& files) {
  const ExecutionScope threads({1, {}});
  Case request = case_from_options({{"xi", "0.2"}, {"x", "0.1,0.6"}, {"nmax", "24"}});
  validate(request);
  require_affordable(estimated_cost(request, 24));
  const Result result = evolve(request);
  const auto& [skewness, q2, x, quark, gluon] = result.points[1];
  show("evolve", gluon.value());
  show("input", input_distribution(request).points[1].quark);
  show("asymptotic", asymptotic_distribution(request).points[0].quark);
  std::cout << result.nmax << ' ' << shortfall(request.accuracy, result.values()).has_value() << ' '
            << result_plot(request, result).panels.size() << ' ' << verify(request)[0].passed()
            << ' ' << (predicted_lost_bits(request, limits::nmax) > 0) << '\n';
  const NumericTable table =
      parse_table(render(result_table(request, result), Format::csv), "ours");
  std::cout << compare(table, {{"nmax", "24"}}).summary() << '\n';
  show("tabulate",
       tabulate(request, tabulate_request_from_options({{"quantity", "gamma1"}})).values()[5]);
  std::cout << run_study("basis", {{"nmax", "20"}, {"alpha", "1"}, {"grid", "10"}}).table.kind
            << '\n';

  const fast::Evolver evolver(request);
  std::vector<double> values(evolver.value_count());
  std::vector<double> workspace = evolver.workspace();
  evolver.evolve(std::vector(1, evolver.terms()), values, workspace);
  const fast::Matrix stored = read_operator(files + "/operator.npy");
  std::cout << values[1] << ' '
            << (fast::summation(request) * fast::evolution_operator(request)).entries()[1] << ' '
            << fast::layout_of(request).size() << ' ' << stored.entries()[0] << '\n';
  for (const GoldenCase& golden : golden_cases(files + "/golden")) {
    std::cout << golden.name << ' ' << golden_damage(golden).value_or("whole") << ' '
              << read_golden_table(golden.path()).rows.size() << '\n';
  }
  std::cout << parse_model(read_file(files + "/golden/model.toml", 10000), "mine").nf << ' '
            << list_text(parse_list("0:1:5")) << ' '
            << combination_text(parse_combination("u+ - d+")) << ' '
            << ladders_for({{1, 1}}, 40, 2, 60).size() << '\n';
}

}  // namespace

int main(int /*argc*/, char** argv) try {
  const PrecisionScope scope(bits_for_digits(45));
  rational_formulas<Rational>();
  rational_formulas<Interval>();
  inexact_formulas<Interval>();
  inexact_formulas<Float>();
  inexact_formulas<Double>();
  show("partial_wave",
       partial_wave(1, 3, {1, 2}, {1, 5}) + FlavourWeights({{"u", 1}}).singlet_share(4));
  show("boost",
       from_boost(to_boost(Rational(2, 3))) +
           from_boost(to_boost<boost::multiprecision::mpfr_float_50>(Real(3))).to_rational());
  std::cout << exact_forward_two_loop({Sector::ns_plus}, {2})[0].qq.text() << '\n';
  cases(argv[1]);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
