#include <future>

#include "gpdref/fast/evolver.hpp"
#include "gpdref/records/operator_file.hpp"
#include "studies/precision/study_options.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

std::vector<double> evolved_by(const fast::Evolver& evolver,
                               const std::vector<std::vector<fast::Term>>& inputs) {
  std::vector<double> values(inputs.size() * evolver.value_count());
  std::vector<double> workspace = evolver.workspace(count_of(inputs));
  evolver.evolve(inputs, values, workspace);
  return values;
}

/// The largest distance from `evolve` over the peak.
double evolver_error(const Case& request) {
  const fast::Evolver evolver(request);
  const std::vector<double> values = evolved_by(evolver, {evolver.terms()});
  const std::vector<Value> truths = evolve(request).values();
  const int partons = request.channel().partons();
  double error = 0;
  double peak = 0;
  for (int i = 0; i < count_of(truths); ++i) {
    error = std::max(error, std::abs(values[i % partons * count_of(request.x) + i / partons] -
                                     to_double(truths[i])));
    peak = std::max(peak, std::abs(to_double(truths[i])));
  }
  return error / peak;
}

}  // namespace

TEST_CASE("a packed product equals the plain one, bit for bit", "[fast]") {
  Random random(20);
  for (int trial = 0; trial < 30; ++trial) {
    const int rows = random.integer(1, 40);
    const int columns = random.integer(1, 40);
    const int batch = random.integer(1, 9);
    std::vector<double> entries(rows * columns);
    std::vector<double> in(batch * columns);
    for (int i = 0; i < rows * columns; ++i)
      entries[i] = i % columns > i / columns ? 0 : to_double(random.between(-1, 1));
    for (double& x : in) x = to_double(random.between(-1, 1));
    std::vector<double> expected(batch * rows);
    for (int i = 0; i < batch * rows; ++i) {
      for (int c = 0; c < columns; ++c)
        expected[i] += entries[i % rows * columns + c] * in[i / rows * columns + c];
    }
    const fast::Matrix matrix(rows, columns, entries);
    std::vector<double> out(batch * rows);
    matrix.apply(in, out);
    CHECK(out == expected);
    CHECK(matrix.entries() == entries);
  }
}

TEST_CASE("built operators and the command's path match certified values", "[fast]") {
  Random random(21);
  for (int i = 0; i < 50; ++i) {
    std::string line = random.physics();
    std::string rest = random.pick({"", "", " --two-loop-running", " --no-non-diagonal"});
    rest += " --x 0:1:14 --nmax " + std::to_string(random.integer(1, 90));
    line += rest;
    CAPTURE(line);
    CHECK(evolver_error(case_of(line)) < 1e-12);
    Case request = random.any_case(random.scales() + rest);
    CAPTURE(line_of(request));
    request.accuracy.digits = 25;
    const auto truths = evolve(request).values();
    request.accuracy = {Arithmetic::fast, {}, {}};
    const auto values = evolve(request).values();
    for (int v = 0; v < count_of(values); ++v)
      CHECK(gap(values[v], truths[v]) <= values[v].error() + truths[v].error());
  }
}

TEST_CASE("the tapered sum in double reaches the limit", "[fast]") {
  const std::string line = "--nmax 240 --sum limit --x 0.3,0.8 --sector ns-";
  CHECK(evolver_error(case_of(line)) < 1e-12);
  const Value value = values_of(line + " --arithmetic fast")[1];
  CHECK(gap(value, values_of(line)[1]) <= value.error());
  CHECK(value.error() < ten_to(-11));
}

TEST_CASE("a batch, and threads that share an evolver, give what single inputs give",
          "[fast][threads]") {
  const fast::Evolver evolver(case_of("--nmax 40 --x 0:1:7"));
  std::vector<std::vector<fast::Term>> inputs(6, evolver.terms());
  std::vector<std::future<std::vector<double>>> singles;
  for (int i = 0; i < 6; ++i) {
    inputs[i][0].q += i;
    singles.push_back(
        std::async(std::launch::async, [&, i] { return evolved_by(evolver, {inputs[i]}); }));
  }
  std::vector<double> joined;
  for (auto& single : singles) std::ranges::copy(single.get(), std::back_inserter(joined));
  CHECK(evolved_by(evolver, inputs) == joined);
  CHECK(joined[1] != joined[1 + evolver.value_count()]);
  inputs[0][0].q = -1;
  CHECK_THROWS_AS(evolved_by(evolver, inputs), InputError);
}

TEST_CASE("the sweep validates both double paths", "[fast]") {
  const Study study =
      run_study("fast-path", options_of("--nmax 12,70 --zeta 0,0.3,1 --q2 1e14 --x 0:1:11"));
  const auto rows = csv_records(render(study.table, Format::csv));
  CHECK(rows.size() == 72);
  for (const Record& row : rows) {
    CAPTURE(row.at("zeta"), row.at("sector"), row.at("solution"), row.at("nmax"));
    CHECK(std::stod(row.at("fast_peak_error")) < 1e-12);
    CHECK(std::stod(row.at("fast_over_estimate")) < 1);
    CHECK(std::stod(row.at("double_over_estimate")) < 1);
    CHECK((std::stod(row.at("double_peak_error")) > 1e-7) == (row.at("nmax") == "70"));
  }
}

TEST_CASE("an exported operator reads back, and damage is caught", "[fast]") {
  const Scratch scratch;
  const std::string line = "--xi 0.2 --nmax 5";
  REQUIRE(shell("gpdref operator " + line + " --output " + scratch.path("u.npy")).status == 0);
  const std::vector<double> entries = fast::evolution_operator(case_of(line)).entries();
  CHECK(read_operator(scratch.path("u.npy")).entries() == entries);
  const auto stored = read_operator(source_path("tests/data/operator_version_1.npy")).entries();
  for (int i = 0; i < count_of(entries); ++i) CHECK(std::abs(stored.at(i) - entries[i]) < 1e-14);
  CHECK_THROWS_AS(
      read_operator(scratch.write("u.npy", file_text(scratch.path("u.npy")).replace(150, 2, "xx"))),
      InputError);
  CHECK(shell("gpdref operator --nmax 5").status == 2);
  CHECK(shell("gpdref evolve --nmax 5 --arithmetic fast --alpha 1").status == 2);
}

}  // namespace gpdref::test
