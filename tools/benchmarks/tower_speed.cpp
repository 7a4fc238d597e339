// Measures the speed of the towers for docs/performance.md, as ratios within one run.
//
// Usage: tower_speed [--large] [--tiktaalik SECONDS] [--apfel SECONDS] [--plot FILE]
// The peers' times for the five values of ξ are measured beside this run. --large adds M = 200.
// Run it from the root of the source tree.

#include <fmt/format.h>
#include <sys/resource.h>

#include <fstream>
#include <future>
#include <sstream>

#include "files/records/plot.hpp"
#include "gpdref/case/tower.hpp"
#include "gpdref/fast/evolver.hpp"
#include "gpdref/gpdref.hpp"
#include "support/option_line.hpp"
#include "timing.hpp"

namespace gpdref {
namespace {

/// Ten values of x in each decade from 1e-5, so that each ξ is among them.
Case table_case(const std::string& line) {
  std::string x;
  for (int k = 0; k < 50; ++k)
    x += fmt::format("{}{:.2e}", k == 0 ? "" : ",", std::pow(10, k / 10.0 - 5));
  return case_from_options(test::options_of(
      fmt::format("--model les-houches --xi 1e-5,1e-4,1e-3,1e-2,0.1 --q2 100 --x {} {}", x, line)));
}

double timed_table(const std::string& line, int repetitions, int threads = 2) {
  const Case request = table_case(line);
  return timed(
      fmt::format("{} on {}", line, threads), [&] { evolve(request); }, repetitions, threads);
}

/// What a second core is worth on this machine: two tables that share nothing, against one.
double gain_of_second_core(const std::string& line, int repetitions, double alone) {
  const Case request = table_case(line);
  const auto one = [&] {
    const ExecutionScope scope({1, {}});
    evolve(request);
  };
  const auto two = [&] {
    auto other = std::async(std::launch::async, one);
    one();
    other.get();
  };
  return 2 * alone / timed(line + " twice at once", two, repetitions);
}

/// Gives the time on two threads.
double measure_threads(const std::string& name, const std::string& line, int repetitions) {
  const double shared = timed_table(line, repetitions);
  const double alone = timed_table(line, repetitions, 1);
  report(name + ", two threads over one", alone / shared);
  report("two separate tables over one", gain_of_second_core(line, repetitions, alone));
  return shared;
}

std::vector<double> doubles_of(const Case& request) {
  std::vector<double> values;
  for (const Value& value : evolve(request).values()) values.push_back(to_double(value.centre));
  return values;
}

double relative_error(double value, double truth) { return std::abs(value / truth - 1); }

/// The errors of APFEL++ on its example grid, laid out like the values of the table.
std::vector<double> apfel_errors(const std::vector<double>& truths) {
  std::ifstream file("tests/data/apfelxx_lo_example_grid.dat");
  std::vector<double> errors;
  for (std::string line; std::getline(file, line);) {
    std::array<double, 4> row{};
    if (!(std::istringstream(line) >> row[0] >> row[1] >> row[2] >> row[3])) continue;
    for (const double value : {row[2], row[3]})
      errors.push_back(relative_error(value, truths.at(errors.size())));
  }
  if (errors.size() != truths.size()) throw InputError("run this from the root of the source tree");
  return errors;
}

/// Gives the errors of `fast` at each value.
std::vector<double> report_errors(const std::string& scheme, const std::vector<double>& truths) {
  const Case request = table_case(scheme + " --arithmetic fast");
  std::vector<double> errors = doubles_of(request);
  std::array<double, 2> worst{};
  for (std::size_t i = 0; i < errors.size(); ++i) {
    errors[i] = relative_error(errors[i], truths[i]);
    const bool at_xi =
        request.x[i / 2 % request.x.size()] == request.skewness[i / 2 / request.x.size()];
    worst.at(at_xi ? 1 : 0) = std::max(worst.at(at_xi ? 1 : 0), errors[i]);
  }
  report("fast, largest relative error away from ξ", worst[0]);
  report("fast, the same at x = ξ", worst[1]);
  return errors;
}

void measure_evolver(const std::string& scheme, double multiprecision) {
  const Case request = table_case(scheme);
  timed(
      "Evolver, set-up", [&] { const fast::Evolver built(request); }, 1);
  const fast::Evolver evolver(request);
  const std::vector<std::vector<fast::Term>> input{evolver.terms()};
  std::vector<double> values(evolver.value_count());
  std::vector<double> errors(values.size());
  std::vector<double> workspace = evolver.workspace();
  report("the multiprecision table over a new input",
         multiprecision /
             timed("Evolver, a new input", [&] { evolver.evolve(input, values, workspace); }));
  timed("Evolver, with errors", [&] { evolver.evolve(input, values, errors, workspace); });
}

void measure_tables(const Options& options) {
  for (const std::string scheme : {"--order lo", "--solution exact"}) {
    const bool is_lo = scheme == "--order lo";
    const std::vector<double> truths = doubles_of(table_case(scheme));
    const std::vector<double> errors = report_errors(scheme, truths);
    const double fast = measure_threads("fast", scheme + " --arithmetic fast", 9);
    const double table = measure_threads("multiprecision", scheme, 2);
    report("the table over one point", table / timed_table(scheme + " --xi 0.1 --x 0.1", 2));
    measure_evolver(scheme, table);
    if (const auto seconds = options.number(is_lo ? "apfel" : "tiktaalik")) {
      report("the peer over fast", to_double(*seconds) / fast);
      report("the peer over multiprecision", to_double(*seconds) / table);
    }
    if (!is_lo) continue;
    const std::vector<double> theirs = apfel_errors(truths);
    double least = INFINITY;
    for (std::size_t i = 0; i < theirs.size(); ++i) least = std::min(least, theirs[i] / errors[i]);
    report("APFEL++'s error over that of fast, at least", least);
  }
}

Panel accuracy_against_time(const Options& options) {
  const std::string point = "--xi 0.001 --x 0.001 ";
  Panel panel{"x = ξ = 0.001, Q² = 100",
              "seconds from cold",
              "relative error of the quark",
              {},
              true,
              true};
  for (const auto& [name, scheme] : {std::pair("LO", "--order lo"), {"NLO", "--solution exact"}}) {
    const Real truth = evolve(table_case(point + scheme + " --mmax 64 --sum limit --digits 16"))
                           .values()[0]
                           .centre;
    for (const auto& [arithmetic, terms] :
         {std::pair("fast", std::vector{10, 15, 20, 25}), {"mpfr", {15, 20, 30, 40}}}) {
      Curve curve{fmt::format("{}, {}", arithmetic, name), {}, Stroke::line_with_points};
      for (const int mmax : terms) {
        const std::string line = fmt::format("{}{} --arithmetic {} --mmax {} --sum limit", point,
                                             scheme, arithmetic, mmax);
        const Real value = evolve(table_case(line)).values()[0].centre;
        curve.points.emplace_back(timed_table(line, 2),
                                  (distance(value, truth) / upper(truth)).to_double());
        report("its relative error", curve.points.back().second);
      }
      panel.curves.push_back(std::move(curve));
    }
  }
  if (const auto seconds = options.number("apfel")) {
    constexpr int position = 2 * (2 * 50 + 20);  // the third ξ, and the x that equals it
    const double error = apfel_errors(doubles_of(table_case("--order lo"))).at(position);
    report("APFEL++'s relative error there", error);
    panel.curves.push_back({"APFEL++, LO", {{to_double(*seconds) / 5, error}}});
  }
  return panel;
}

/// At one precision the time counts the multiplications.
void measure_one_node() {
  const Case request = table_case("--solution truncated");
  const PrecisionScope scope(1024);
  const auto node = [&](int mmax) {
    return timed(
        fmt::format("one node at M = {}", mmax),
        [&] {
          evolved_tower(request, 1, Complex(Rational(1, 2), 3), mmax, {1, 10});
        },
        3, 1);
  };
  report("one node at M = 200 over one at M = 100", node(200) / node(100));
}

void measure_growth() {
  const std::string line = "--xi 0.1 --x 0.1 --arithmetic mpfr --solution truncated --mmax ";
  report("time at M = 200 over that at M = 100",
         timed_table(line + "200", 1) / timed_table(line + "100", 1));
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  report("peak memory so far, GB", static_cast<double>(usage.ru_maxrss) / 1e6);
}

void measure_towers(const Options& options) {
  if (options.has("large")) measure_growth();
  measure_one_node();
  measure_tables(options);
  if (const auto path = options.text("plot"))
    write_plot({"Accuracy against time", {accuracy_against_time(options)}}, *path);
}

}  // namespace

int benchmarks::tower_speed(const Arguments& arguments) {
  measure_towers(options_in(arguments));
  return 0;
}

}  // namespace gpdref
