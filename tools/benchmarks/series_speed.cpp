// Measures the speed of the series for docs/performance.md, as ratios within one run.
//
// Usage: series_speed [--large] [--tiktaalik SECONDS] [--apfel SECONDS] [--plot FILE]
// The peers' times are measured beside this run. --large adds N_max = 1000 and 2000.

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <functional>

#include "files/records/plot.hpp"
#include "gpdref/fast/evolver.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/series/e_forms.hpp"
#include "series/cost.hpp"
#include "support/option_line.hpp"
#include "timing.hpp"

namespace gpdref {
namespace {

/// The standard case, with the options of `line` changed.
Case standard(const std::string& line = "") {
  return case_from_options(
      test::options_of("--zeta 0.1 --q2 10 --nmax 200 --x 0:1:200 --arithmetic mpfr " + line));
}

double timed_evolution(const std::string& line, int repetitions = 5, int threads = 2) {
  const Case request = standard(line);
  return timed(
      fmt::format("evolve {} on {}", line, threads), [&] { evolve(request); }, repetitions,
      threads);
}

double error_over_peak(const Case& request, const std::vector<Value>& truths) {
  const std::vector<Value> values = evolve(request).values();
  Doublet<Magnitude> error;
  Doublet<Magnitude> peak;
  for (int i = 0; i < count_of(values); ++i) {
    error[i % 2] = std::max(error[i % 2], distance(values[i].centre, truths[i].centre));
    peak[i % 2] = std::max(peak[i % 2], upper(truths[i].centre));
  }
  return std::max(error.quark / peak.quark, error.gluon / peak.gluon).to_double();
}

void report_fast_error(const std::string& line) {
  report("fast, error over the peak " + line,
         error_over_peak(standard(line + " --arithmetic fast"),
                         evolve(standard(line + " --arithmetic certified")).values()));
}

void measure_fast_path() {
  report_fast_error("");
  const Case request = standard();
  const double mpfr = timed_evolution("--digits 16");
  const double set_up = timed(
      "fast set-up", [&] { const fast::Evolver built(request); }, 3);
  const fast::Evolver evolver(request);
  const std::vector<std::vector<fast::Term>> inputs(64, evolver.terms());
  std::vector<double> values(inputs.size() * evolver.value_count());
  std::vector<double> workspace = evolver.workspace(count_of(inputs));
  const auto one = std::span(values).first(evolver.value_count());
  report("a new input, times faster than mpfr",
         mpfr / timed("fast, one input", [&] {
           evolver.evolve({inputs.data(), 1}, one, workspace);
         }));
  report("the same in batches",
         mpfr * 64 / timed("fast, 64 inputs", [&] { evolver.evolve(inputs, values, workspace); }));
  report("set-up, in mpfr evolutions", set_up / mpfr);

  const fast::Layout layout = fast::layout_of(request);
  const Skewness skewness = Skewness::from_zeta(request.skewness[0]);
  const fast::InputMoments route(layout, skewness, request.input(skewness));
  const fast::Matrix sums = fast::summation(request);
  std::vector<double> start(layout.size());
  route.apply({inputs.data(), 1}, start, workspace);
  for (const char* line : {"--order lo", "--solution truncated", "--solution exact"}) {
    const Case variant = standard(line);
    const fast::Generators generators(layout, skewness, variant.scheme);
    const double from = to_double(variant.alphas<Double>(variant.q02));
    std::vector<double> moments;
    const double seconds = timed("fast, a new scale", [&] {
      moments = start;
      generators.evolve(variant.scheme.solution, from,
                        to_double(variant.alphas<Double>(variant.q2[0])), moments, workspace);
      sums.apply(moments, one);
    });
    report("a new scale, times faster than mpfr", timed_evolution(line, 3) / seconds);
  }
}

/// The entries of E_jk that a singlet evolution needs, from the cheapest printed form.
void sum_printed_forms() {
  const PrecisionScope scope(383);
  for (int parton = 0; parton < 2; ++parton) {
    const PrintedForm<Float> form(EForm::gegenbauer, Basis(), Support::full,
                                  Skewness::from_zeta(Rational(1, 10)), parton, 200);
    detail::parallel_for("E", 100, [&](int row) {
      for (int k = 1 - parton; k <= 2 * row + 1; k += 2)
        benchmark::DoNotOptimize(form(2 * row + 1 - parton, k));
    });
  }
}

/// Limits at ξ = 1/3, away from x = ξ, where the peers' tables lie.
Curve accuracy_against_time(const std::string& label, const std::string& line,
                            const std::vector<int>& degrees) {
  const std::string limit = "--zeta 0.5 --x 0.27:0.37:6,0.62:0.98:19 --sum limit " + line;
  const auto truths =
      evolve(standard(limit + " --arithmetic mpfr --nmax 600 --digits 30")).values();
  Curve curve{label, {}, Stroke::line_with_points};
  for (const int degree : degrees) {
    const Case request = standard(fmt::format("{} --nmax {}", limit, degree));
    curve.points.emplace_back(
        timed(
            fmt::format("{} at degree {}", label, degree), [&] { evolve(request); }, 3),
        error_over_peak(request, truths));
    report("its error over the peak", curve.points.back().second);
  }
  return curve;
}

void measure_large() {
  report_fast_error("--nmax 1000");
  const double at_1000 = timed_evolution("--nmax 1000", 1);
  report("two threads on N_max = 1000", timed_evolution("--nmax 1000", 1, 1) / at_1000);
  const double at_2000 = timed_evolution("--nmax 2000", 1);
  const auto product_time = [](int nmax) {
    const PrecisionScope scope(predicted_lost_bits(standard(), nmax) + 80);
    const Real third(Rational(1, 3));
    const Real seventh(Rational(1, 7));
    Real product;
    return timed("one multiplication", [&] { Real::multiply(product, third, seventh); });
  };
  report("growth to 2000 over that of N² multiplications",
         at_2000 / at_1000 / (4 * product_time(2000) / product_time(1000)));
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  report("peak memory of this whole run, GB", static_cast<double>(usage.ru_maxrss) / 1e6);
}

void measure_series(const Options& options) {
  measure_fast_path();
  const double mpfr = timed_evolution("--digits 30");
  report("certified over mpfr", timed_evolution("--digits 30 --arithmetic certified") / mpfr);
  report("E_jk alone, term by term, over all of mpfr",
         timed("E_jk term by term", sum_printed_forms, 3) / mpfr);
  const std::string sweep = "--zeta 0.1:0.8:8";
  report("two threads on a sweep", timed_evolution(sweep, 3, 1) / timed_evolution(sweep, 3));
  Panel panel{
      "ξ = 1/3, Q² = 10, |x − ξ| > 0.15", "seconds from cold", "error / peak", {}, true, true};
  panel.curves = {
      accuracy_against_time("mpfr, NLO", "--digits 20", {60, 100, 140, 200, 300, 400}),
      accuracy_against_time("mpfr, LO", "--digits 20 --order lo", {60, 100, 140, 200, 300, 400})};
  // The peers' errors are those of their tables under tests/data.
  if (const auto seconds = options.number("tiktaalik")) {
    report("tiktaalik's set-up over mpfr", to_double(*seconds) / mpfr);
    panel.curves.push_back({"tiktaalik, NLO", {{to_double(*seconds), 6e-4}}});
  }
  if (const auto seconds = options.number("apfel")) {
    report("APFEL++ over LO at degree 140",
           to_double(*seconds) / timed_evolution("--order lo --zeta 0.5 --sum limit --nmax 140"));
    panel.curves.push_back({"APFEL++, LO", {{to_double(*seconds), 9e-4}}});
  }
  if (const auto path = options.text("plot")) write_plot({"Accuracy against time", {panel}}, *path);
  if (options.has("large")) measure_large();
}

}  // namespace

int benchmarks::series_speed(const Arguments& arguments) {
  measure_series(options_in(arguments));
  return 0;
}

}  // namespace gpdref
