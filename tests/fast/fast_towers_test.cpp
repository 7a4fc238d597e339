#include <fmt/format.h>

#include <future>

#include "files/options/compton_options.hpp"
#include "gpdref/compton/evolver.hpp"
#include "studies/precision/study_options.hpp"
#include "support/support.hpp"
#include "support/tower_coverage.hpp"

namespace gpdref::test {
namespace {

struct Evolved {
  std::vector<double> values;
  std::vector<double> errors;
};

Evolved with_errors(const fast::Evolver& evolver,
                    const std::vector<std::vector<fast::Term>>& inputs) {
  const std::size_t size = inputs.size() * evolver.value_count();
  Evolved evolved{std::vector<double>(size), std::vector<double>(size)};
  std::vector<double> workspace = evolver.workspace(count_of(inputs));
  evolver.evolve(inputs, evolved.values, evolved.errors, workspace);
  std::vector<double> alone(size);
  evolver.evolve(inputs, alone, workspace);
  CHECK(alone == evolved.values);
  return evolved;
}

void check_covers(const Evolved& evolved, int position, const Value& truth, double share) {
  CAPTURE(position);
  CHECK(std::abs(evolved.values.at(position) - to_double(truth)) <=
        evolved.errors[position] + truth.error().to_double());
  CHECK(evolved.errors[position] <= share * std::abs(to_double(truth)));
}

}  // namespace

TEST_CASE("the towers in double cover multiprecision on seeded cases", "[fast][long]") {
  Random random(160);
  for (int i = 0; i < 5; ++i) {
    const double xi = std::pow(10, to_double(random.between(-6, 0)) - 0.1);
    std::string line = fmt::format("--xi {:.3g} --x {:.3g}", xi, xi);
    for (const double ratio : {-0.4, 0.05, 0.8, 0.999, 1.001, 1.2, 30.0}) {
      if (ratio * xi < 0.99) line += fmt::format(",{:.6g}", ratio * xi);
    }
    line += random.pick({" --model cteq4lq", " --model les-houches", " --model goloskokov-kroll",
                         " --model les-houches-helicity"});
    line += random.pick({"", "", " --sector ns-", " --sector ns+", " --flavour u"});
    line += random.pick({" --order lo", " --solution product", " --solution truncated"});
    line += random.pick({" --q2 1.5", " --q2 10", " --q2 1e4"});
    CAPTURE(line);
    const auto values = values_of(line + " --arithmetic fast --method towers");
    const auto truths = values_of(line + " --mmax 32 --sum limit --digits 14 --work 1");
    for (int v = 0; v < count_of(values); ++v) {
      CAPTURE(v);
      CHECK(gap(values[v], truths[v]) <= values[v].error() + truths[v].error());
      CHECK(values[v].error() <= upper(truths[v].centre) * 1e-2);
    }
  }
}

namespace {

void check_sweep_in_double(unsigned seed, int cases, std::size_t fewest, long fewest_decisive) {
  const std::vector<TowerSample> samples = TowerSweep(seed, 0, "fast").samples(cases);
  CHECK(samples.size() >= fewest);
  CHECK(std::ranges::count(samples, true, &TowerSample::is_decisive) > fewest_decisive);
  for (const TowerSample& sample : samples) {
    CAPTURE(sample.where);
    CHECK(sample.margin >= 0);
  }
}

}  // namespace

TEST_CASE("random models in double lie within their errors", "[fast][long]") {
  check_sweep_in_double(21, 5, 100, 80);
}

TEST_CASE("so do 2000 values of them", "[fast][sweep]") {
  check_sweep_in_double(21, 57, 2000, 1500);
}

TEST_CASE("what underflows in double stays within its error", "[fast]") {
  Case request = case_of("--model les-houches --order lo --xi 0.3 --x 0.1,0.9 --digits 5");
  const Rational factor = number(GENERATE("1e-300", "1e-319", "1e-400"));
  for (auto& [name, component] : request.model.components) {
    for (PowerTerm& term : component.terms) term.coefficient *= factor;
  }
  const std::vector<Value> truths = evolve(request).values();
  request.accuracy.arithmetic = Arithmetic::fast;
  request.method = Method::towers;
  const std::vector<Value> values = evolve(request).values();
  for (int i = 0; i < count_of(values); ++i)
    CHECK(gap(values[i], truths[i]) <= values[i].error() + truths[i].error());
  CHECK_FALSE(compton(request).points[0][ComptonPart::total].real.error().is_zero());
}

TEST_CASE("a form factor in double is that of fast", "[fast]") {
  const auto rows = [](const std::string& arithmetic) {
    return csv_records(
        shell("gpdref compton --order lo --xi 0.1 --format csv --arithmetic " + arithmetic).out);
  };
  REQUIRE_FALSE(rows("fast").empty());
  CHECK(rows("double") == rows("fast"));
}

TEST_CASE("a steep input and a long exact evolution stay within their errors near x = 1",
          "[fast]") {
  const auto [line, q] = GENERATE(table<std::string, std::string>(
      {{"--model cteq4lq --solution exact --no-non-diagonal --q2 2450 --xi 0.069 --x 0.96",
        "2.526"},
       {"--model gump-toy --order lo --polarisation transversity --q2 2.4 --xi 0 --x 0.9:0.99:46",
        "28.76"}}));
  Case request = case_of(line + " --method towers --digits 15");
  for (auto& [name, component] : request.model.components)
    component.terms = {{1, number("0.4525"), number(q)}};
  const std::vector<Value> truths = evolve(request).values();
  request.accuracy = {Arithmetic::fast, {}, {}};
  const std::vector<Value> values = evolve(request).values();
  for (int i = 0; i < count_of(values); ++i) {
    CAPTURE(line, i);
    CHECK(gap(values[i], truths[i]) <= values[i].error() + truths[i].error());
  }
}

TEST_CASE("terms that cancel keep their digits, or show in an evolver's error", "[fast]") {
  const Case request = case_of(
      "--sector ns- --order lo --q2 10 --xi 0.01 --x 0.3 --arithmetic fast "
      "--model " +
      source_path("tests/data/chebyshev.toml"));
  const Rational truth = number("8.9093530301010958e-01");
  const Value value = evolve(request).points[0].quark;
  CHECK(gap(value, truth) <= value.error());
  CHECK(value.digits(12) == 12);
  const fast::Evolver evolver(request);
  check_covers(with_errors(evolver, {evolver.terms()}), 0, {Real(truth), {}, {}}, 1e-5);
}

TEST_CASE("a table too long for multiprecision takes the towers in double", "[fast]") {
  const Case request =
      case_of("--model les-houches --order lo --xi 0.001 --x 1e-4:3e-3:3100 --work 0.1");
  const Result result = evolve(request);
  int poor = 0;
  for (const Value& value : result.values()) poor += value.digits(9) < 9 ? 1 : 0;
  CHECK(poor < 310);
  CHECK(std::ranges::all_of(result.values(),
                            [](const Value& value) { return value.digits(3) == 3; }));
  CHECK(contains(render(result_table(request, result), Format::csv), "worked in double"));
}

TEST_CASE("the study of the plane finds ten digits away from xi and six at it", "[fast]") {
  const Study study =
      run_study("fast-path", options_of("--model les-houches --xi 1e-4 --q2 100 --solution exact "
                                        "--sector singlet --ratio 0.1,0.8,1,1.2,5000"));
  const auto rows = csv_records(render(study.table, Format::csv));
  CHECK(rows.size() == 10);
  for (const Record& row : rows) {
    CAPTURE(row.at("ratio"), row.at("parton"));
    CHECK(std::stod(row.at("fast_estimate")) < (row.at("ratio") == "1" ? 1e-6 : 1e-10));
    CHECK(std::stod(row.at("over_estimate")) < 1);
  }
}

TEST_CASE("auto in double leaves to the series what the towers cannot reach", "[fast]") {
  const std::string line = "--xi 0.01 --x 0.2,0.999,1 --order lo";
  const Result result = evolve(case_of(line + " --arithmetic fast"));
  CHECK(result.mmax > 0);
  CHECK(result.nmax > 0);
  const auto truths = values_of(line + " --digits 8");
  const fast::Evolver evolver(case_of(line));
  const Evolved evolved = with_errors(evolver, {evolver.terms()});
  for (int i = 0; i < 6; ++i) {
    CHECK(gap(result.values()[i], truths[i]) <= result.values()[i].error() + truths[i].error());
    CHECK(std::abs(evolved.values[i % 2 * 3 + i / 2] - to_double(truths[i])) < 1e-7);
  }
  CHECK(std::abs(evolved.values[1] - to_double(truths[2])) < evolved.errors[1]);
  CHECK(evolved.errors[1] < 1e-7);
  CHECK(contains(input_error([&] { fast::Evolver(case_of(line + " --q2 5,10")); }), "x = 0.999"));
}

TEST_CASE("an evolver serves scattered points, with any normalisation of the gluon",
          "[fast][threads]") {
  const std::vector<fast::Point> points{{{1, 1000}, {1, 1000}, 10},
                                        {{1, 2}, {1, 5}, 100},
                                        {{-1, 20}, {1, 5}, 10},
                                        {{1, 100}, 0, 5},
                                        {{1, 2}, {1, 5}, 5}};
  for (const std::string line :
       {"--model cteq4lq --xi 0 --order lo", "--model les-houches --xi 0 --flavour d --order lo"}) {
    const fast::Evolver evolver(case_of(line), points);
    auto beside = std::async(std::launch::async, [&] {
      std::vector<double> values(evolver.value_count());
      std::vector<double> workspace = evolver.workspace();
      evolver.evolve({&evolver.terms(), 1}, values, workspace);
      return values;
    });
    const Evolved evolved = with_errors(evolver, {evolver.terms()});
    CHECK(beside.get() == evolved.values);
    for (int i = 0; i < count_of(points); ++i) {
      const auto truths = values_of(
          fmt::format("{} --x {} --xi {} --q2 {} --work 1 --mmax 32 --sum limit", line,
                      points[i].x.text(), points[i].skewness.text(), points[i].q2.text()));
      for (int parton = 0; parton < count_of(truths); ++parton)
        check_covers(evolved, parton * count_of(points) + i, truths[parton], i == 0 ? 1e-5 : 1e-10);
    }
  }
}

TEST_CASE("new parameters give what a model with them gives, however steep", "[fast]") {
  Case request = case_of("--model les-houches --xi 0.01 --x 0.003,0.2 --q2 50 --digits 13");
  const fast::Evolver evolver(request);
  REQUIRE(evolver.components().back() == "gluon");
  for (const Rational& change : {Rational(3, 10), Rational(-1, 20), Rational(-1, 2)}) {
    std::vector<fast::Term> terms = evolver.terms();
    terms.back().p += to_double(change);
    terms.back().q += 1.25;
    Case changed = request;
    changed.model.components.at("gluon").terms[0].x_power += change;
    changed.model.components.at("gluon").terms[0].one_minus_x_power += Rational(5, 4);
    const auto truths = evolve(changed).values();
    const Evolved evolved = with_errors(evolver, {evolver.terms(), terms});
    for (int i = 0; i < 4; ++i) check_covers(evolved, 4 + i % 2 * 2 + i / 2, truths[i], 1e-10);
  }
  std::vector<fast::Term> diverging = evolver.terms();
  diverging.back().p = -1;
  CHECK(contains(input_error([&] { with_errors(evolver, {diverging}); }), "diverge"));
}

TEST_CASE("form factors in double cover those in multiprecision", "[fast][compton][long]") {
  for (const std::string line :
       {"--model goloskokov-kroll --t -0.2 --charges physical --factorisation-ratio 2",
        "--model les-houches-helicity --solution truncated"}) {
    CAPTURE(line);
    auto [request, settings] =
        compton_from_options(options_of(line + " --xi 0.001,0.05 --q2 4,30 --mmax 32 --sum limit"));
    const ComptonResult truths = compton(request, settings);
    request.mmax.reset();
    request.accuracy = {Arithmetic::fast, {}, {}};
    const std::vector<Value> values = compton(request, settings).values();
    for (int i = 0; i < count_of(values); ++i)
      CHECK(gap(values[i], truths.values()[i]) <= values[i].error() + truths.values()[i].error());
    const fast::Evolver evolver = fast::compton_evolver(request, settings);
    const Evolved evolved = with_errors(evolver, {evolver.terms()});
    for (int i = 0; i < 4; ++i) {
      check_covers(evolved, i, truths.points[i][ComptonPart::total].real, 1e-4);
      check_covers(evolved, 4 + i, truths.points[i][ComptonPart::total].imaginary, 1e-4);
    }
  }
}

}  // namespace gpdref::test
