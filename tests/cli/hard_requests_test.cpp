// Requests that are unlike the built-in models and tidy files. Their data is in tests/data/hard.

#include <fmt/format.h>

#include <fstream>
#include <regex>

#include "files/options/compton_options.hpp"
#include "gpdref/evolvers/model_evolver.hpp"
#include "solver/solve.hpp"
#include "support/support.hpp"
#include "towers/tower_route.hpp"

namespace gpdref::test {
namespace {

std::string hard(const std::string& name) { return source_path("tests/data/hard/" + name); }

Run run_among_hard_files(const std::string& arguments) {
  return shell("cd '" + hard("") + "' && gpdref " + arguments);
}

/// The value in the first row of the output, which must hold `truth` within its error.
void check_first(const Run& run, const std::string& column, double truth, double slack,
                 double widest) {
  CAPTURE(run.err);
  REQUIRE(run.status == 0);
  const Record row = csv_records(run.out).at(0);
  const double error = std::stod(row.at(column + "_error"));
  CHECK(std::abs(std::stod(row.at(column)) - truth) <= error + slack);
  CHECK(error <= widest);
}

const std::string hard_table =
    "evolve --model les-houches --order lo --sector ns- --q2 10 --x 0.6,0.8 --format csv "
    "--input-table ";
const std::string hard_set = "evolve --order lo --xi 0.2 --x 0.2 --q2 10 --format csv --lhapdf ";
const std::string hard_case = " --model les-houches --order lo --arithmetic fast ";

/// The options in the last brackets of the cause that a report names.
std::string option_of_cause(const std::string& report) {
  static const std::regex last(
      R"(A cause that fits: .*(?:\(|, or )(--[^()]*?)(?:, without [^()]*)?\)\.\n)");
  std::smatch found;
  CAPTURE(report);
  REQUIRE(std::regex_search(report, found, last));
  return found[1];
}

}  // namespace

TEST_CASE("a steep input is within its errors in double", "[cli]") {
  const std::string steep =
      "--model " + hard("steep150.toml") + " --sector ns- --order lo --xi 0.1 --q2 10 --x 0.65,0.8";
  const Value exact = values_of(steep)[1];
  CHECK(gap(exact, number("3.43627882e-101")) < ten_to(-109));
  const Value rough = values_of(steep + " --arithmetic fast")[1];
  CHECK(gap(rough, exact) <= rough.error());
  CHECK(rough.error() < ten_to(-6));

  const Value beside = values_of("--model " + hard("lh150.toml") +
                                 " --solution truncated --xi 0.01 --q2 10 --arithmetic fast")[35];
  CHECK(gap(beside, number("8.67650665969e-05")) <= beside.error() + Magnitude(5e-17));
  CHECK(beside.digits(7) == 7);
}

TEST_CASE("a parton that a short evolution makes has the rounding of the other", "[cli]") {
  const std::string shape = GENERATE("profile = 1", "waves = [0.5]");
  const std::string source = GENERATE("ubar", "gluon");
  CAPTURE(shape, source);
  const Scratch scratch;
  std::ofstream(scratch.path("m.toml")) << fmt::format(
      "version = 1\ngluon_normalisation = \"symmetric\"\n"
      "q02 = 2\nnf = 4\ncoupling = {{ form = \"exact\", alphas = 0.3, alphas_q2 = 2 "
      "}}\n"
      "[components.{}]\nterms = [{{ A = 1, p = 0.1, q = 4 }}]\n{}\n",
      source, shape);
  const std::string line = "--model " + scratch.path("m.toml") + " --order lo --q2 2.0000001";
  const auto check = [](const std::vector<Value>& rough, const std::vector<Value>& exact) {
    for (int i = 0; i < count_of(rough); ++i) {
      CAPTURE(i);
      CHECK(gap(rough[i], exact[i]) <= rough[i].error() + exact[i].error());
      CHECK(rough[i].error() < upper(exact[i].centre) * 0.01 + Magnitude(1e-9));
    }
  };
  const std::string points = line + " --xi 0,0.01 --x 0.1,0.6 --method towers ";
  check(values_of(points + "--arithmetic fast"), values_of(points + "--digits 16"));
  check(compton(case_of(line + " --xi 0.01 --arithmetic fast")).values(),
        compton(case_of(line + " --xi 0.01 --digits 12")).values());
}

TEST_CASE("an evolver serves an input that is far steeper than its own", "[cli]") {
  const Case request =
      case_of("--model les-houches --sector ns- --order lo --xi 0.1 --q2 10 --x 0.15,0.65");
  Case steep = request;
  steep.model.components.at("u_v").terms[0].one_minus_x_power = 80;
  const std::vector<Value> truths = evolve(steep).values();
  const auto [values, errors] = fast::ModelEvolver(request, fast::model_points(request))
                                    .with_errors({{"u_v.terms[0].q", 80}});
  for (int i = 0; i < 2; ++i) {
    CHECK(std::abs(values[i] - to_double(truths[i])) <= errors[i]);
    CHECK(errors[i] < 1e-9);
  }
}

TEST_CASE("double keeps its digits a hair beside x = xi, and knows its range", "[cli]") {
  const std::string line = "--model les-houches --order lo --arithmetic fast ";
  const Value gluon = values_of(line + "--xi 0.02 --x 0.020000023 --q2 3")[1];
  CHECK(gap(gluon, number("2.7330379848983")) <= gluon.error() + Magnitude(5e-14));
  CHECK(gluon.digits(9) == 9);
  for (const char* xi : {"1e-330", "0.1"})
    CHECK_FALSE(values_of(line + "--x 1e-330 --xi " + xi)[0].error().is_zero());
}

TEST_CASE("the error of a grid covers its two ends", "[cli]") {
  check_first(
      run_among_hard_files(
          "evolve --lhapdf g1/g1_0000.dat --order lo --xi 0.03 --q2 100 --x 0.98 --format csv"),
      "gluon", 3.01225641e-7, 1e-15, 1e-6);
  check_first(run_among_hard_files("evolve --lhapdf g18/g18_0000.dat --order lo --sector ns- --xi "
                                   "0.2 --q2 4 --x 0.02 --format csv"),
              "quark", 13.79614136, 1e-8, 1e-2);
}

TEST_CASE("the error of a grid covers a power that takes over in its last gap", "[cli]") {
  const auto [power, share, other] =
      GENERATE(table<double, double, double>({{3, 0.003, 2.5}, {1, 0.01, 0.7}, {6, 1e-8, 1}}));
  const auto density = [power = power, share = share, other = other](double x) {
    return std::sqrt(x) * (std::pow(1 - x, power) + share * std::pow(1 - x, other));
  };
  std::string knots;
  std::string rows;
  for (int i = 0; i <= 50; ++i) {
    const std::string x =
        fmt::format("{:.6e} ", i < 40 ? std::pow(10, i / 8.0 - 6) : 0.1 + 0.09 * (i - 40));
    knots += x;
    rows += fmt::format("{0:.7e} {0:.7e}\n{0:.7e} {0:.7e}\n", density(std::stod(x)));
  }
  const Scratch scratch;
  std::ofstream(scratch.path("g.info")) << "Format: lhagrid1\n";
  std::ofstream(scratch.path("g_0000.dat")) << "Format: lhagrid1\n---\n"
                                            << knots << "\n2 4\n2 21\n"
                                            << rows << "---\n";
  for (const double x : {0.95, 0.97, 0.99}) {
    CAPTURE(power, x);
    const Value gluon = values_of(fmt::format(
        "--lhapdf {} --order lo --xi 0 --q2 4 --q02 4 --nf 4 --alphas 0.3 --arithmetic fast --x {}",
        scratch.path("g_0000.dat"), x))[1];
    CHECK(std::abs(to_double(gluon) - density(x)) <= gluon.error().to_double());
    CHECK(gluon.error().to_double() < density(0.91));
  }
}

TEST_CASE("the series allows for the narrow peak of a high profile", "[cli]") {
  const std::string line = "--model " + hard("prof200.toml") +
                           " --sector ns- --order lo --xi 0.5 --x 0.005:0.495:50 --q2 4";
  const std::vector<Value> values = values_of(line + " --nmax 100 --sum limit");
  const std::vector<Value> truths = input_distribution(case_of(line + " --digits 12")).values();
  CHECK(gap(truths[3], number("6.689845825")) < ten_to(-9));
  for (int i = 0; i < count_of(values); ++i) CHECK(gap(values[i], truths[i]) <= values[i].error());
  const std::vector<Value> resolved = values_of(line + " --nmax 620 --sum limit");
  for (int i = 0; i < count_of(values); ++i)
    CHECK(gap(resolved[i], truths[i]) <= resolved[i].error() + truths[i].error());
  CHECK(resolved[3].digits(5) == 5);
}

TEST_CASE("errors beside an input are used, or their column is refused", "[cli]") {
  const Run unclear = run_among_hard_files(hard_table + "amplitude_sigma.csv --zeta 1");
  CHECK(unclear.status == 2);
  CHECK(contains(unclear.err, "or the error of 'phi'"));
  check_first(
      run_among_hard_files(hard_table + "amplitude_sigma.csv --zeta 1 --input-columns x,quark,_"),
      "quark", 1.160310, 1e-6, 1e-3);
  const Run with_errors = run_among_hard_files(hard_table + "amplitude_err.csv --zeta 1");
  CHECK(std::stod(csv_records(with_errors.out).at(0).at("quark_error")) > 0.01);
  const Scratch scratch;
  const std::string relative = scratch.write(
      "r.csv",
      std::regex_replace(file_text(hard("amplitude_err.csv")), std::regex("err"), "relerr"));
  CHECK(contains(run_among_hard_files(hard_table + relative + " --zeta 1").err, "may hold errors"));
}

TEST_CASE("what a table says of its case is used, or the conflict is reported", "[cli]") {
  check_first(run_among_hard_files(hard_table + "settings_in_comment.dat"), "quark", 0.332, 5e-4,
              1e-3);
  CHECK(contains(run_among_hard_files(hard_table + "settings_in_comment.dat --xi 0.2 --q02 2").err,
                 "conflicts with --q02; give --q02 4"));
  CHECK(run_among_hard_files(hard_table + "input_positional_xi.csv --xi 0.2").status == 0);
  CHECK(contains(run_among_hard_files(hard_table + "input_positional_xi.csv --xi 0.3").err,
                 "give --xi 0.2"));
  CHECK(run_among_hard_files("compare compare_xi_in_comment.dat" + hard_case).status == 0);
  CHECK(contains(
      run_among_hard_files("compare compare_xi_in_comment.dat --xi 0.1 --q2 10" + hard_case).err,
      "conflicts with --xi; give --xi 0.2"));
}

TEST_CASE("a set has the polarisation that it states, and helicity is clipped only on request",
          "[cli]") {
  const std::string polarised =
      hard_set + "says_polarised/says_polarised_0000.dat --arithmetic fast";
  const Run stated = run_among_hard_files(polarised);
  CHECK(stated.err.empty());
  CHECK(csv_records(stated.out) ==
        csv_records(run_among_hard_files(polarised + " --polarisation helicity").out));
  CHECK(run_among_hard_files(polarised + " --polarisation unpolarised").status == 2);
  const std::string forced =
      hard_set + "helicity_forced/helicity_forced_0000.dat --polarisation helicity";
  check_first(run_among_hard_files(forced), "quark", 1.13632, 1e-5, 1e-3);
  CHECK(contains(run_among_hard_files(forced + " --arithmetic fast --force-positive").err,
                 "ForcePositive has cut"));
  const std::string sea = hard_set + "clipped_sea/clipped_sea_0000.dat --arithmetic fast";
  CHECK(contains(run_among_hard_files(sea).err, "--no-force-positive"));
  CHECK(run_among_hard_files(sea + " --no-force-positive").err.empty());
}

TEST_CASE("a set may repeat a knot, and a bump gets advice that can be followed", "[cli]") {
  check_first(run_among_hard_files(hard_set + "doubled_first_x/doubled_first_x_0000.dat"), "quark",
              11.1337, 1e-4, 1e-2);
  CHECK(contains(
      run_among_hard_files(hard_set + "bump_at_large_x/bump_at_large_x_0000.dat --arithmetic fast")
          .err,
      "Smooth it there"));
}

TEST_CASE("complex cells and arrays in brackets can be compared", "[cli]") {
  CHECK(run_among_hard_files("compare cff_cpp_complex.dat" + hard_case).status == 0);
  CHECK(run_among_hard_files("compare numpy_print.txt --xi 0.1 --q2 10" + hard_case).status == 0);
}

TEST_CASE("a cause needs more values than it has free numbers", "[cli]") {
  const Run run = run_among_hard_files(
      "compare one_row.csv --model one_row.toml --charges physical --order lo --rtol 1e-3 "
      "--arithmetic fast");
  CHECK(run.status == 1);
  CHECK(contains(run.out, "Nothing fits: none of the usual causes explains all the failures.\n"));
}

TEST_CASE("the option of a cause makes the comparison pass", "[cli]") {
  const Scratch scratch;
  const auto table_of = [&](const std::string& name, const std::string& line) {
    return scratch.write(name, shell("gpdref " + line + " --format csv | grep -v '^#'").out);
  };
  const auto relabelled = [&](const std::string& line, const std::string& from,
                              const std::string& to) {
    return scratch.write("t" + std::to_string(scratch.file_count()),
                         std::regex_replace(file_text(table_of("t", line)), std::regex(from), to));
  };
  const std::string points = "evolve --x 0.05,0.2,0.5,0.7" + hard_case;
  const std::vector<std::pair<std::string, std::string>> cases{
      {"alphas_1pc.csv --rtol 1e-4" + hard_case, "1% higher"},
      {"gamma1_negated.dat --quantity gamma1 --nf 3 --normalisation forward", "--factor '-1'"},
      {relabelled(points + "--xi 1/3", "\n0\\.3+,", "\n0.5,") + hard_case, "zeta for xi"},
      {relabelled(points + "--xi 0.3 --q2 3", ",3,", ",9,") + hard_case, "square root"},
      {relabelled(points + "--xi 0.3", "quark,quark_error,gluon,gluon_error",
                  "gluon,one,quark,two") +
           hard_case,
       "swapped"}};
  for (const auto& [line, words] : cases) {
    const std::string report = run_among_hard_files("compare " + line).out;
    CHECK(contains(report, words));
    CHECK(run_among_hard_files("compare " + line + " " + option_of_cause(report)).status == 0);
    CHECK_FALSE(contains(run_among_hard_files("compare " + line + " --no-diagnosis").out, "fits"));
  }
}

TEST_CASE("a tolerance may be relative to the modulus of a form factor", "[cli]") {
  const std::string line =
      "compare gepard_km15_sea_cff_lo.csv --model km15-sea.toml --charges physical --order lo "
      "--arithmetic fast --no-diagnosis ";
  const Scratch scratch;
  CHECK(run_among_hard_files(line + "--rtol 1e-4 --plot " + scratch.path("p.svg")).status == 1);
  CHECK(contains(file_text(scratch.path("p.svg")), "Q² = 25, t = -0.5"));
  CHECK(run_among_hard_files(line + "--rtol 0 --mtol 1e-3").status == 0);
  CHECK(run_among_hard_files(line + "--rtol 0 --mtol 1e-7").status == 1);
}

TEST_CASE("a case file needs names, and may be spelt in capitals", "[cli]") {
  CHECK(contains(run_among_hard_files("golden list golden_no_name").err, "'name' is missing"));
  CHECK(run_among_hard_files("golden list golden_upper").status == 0);
}

TEST_CASE("inner waves that lack digits are sent to more work", "[cli]") {
  CHECK(contains(
      run_among_hard_files(
          "evolve --model d100.toml --solution truncated --xi 0.3 --x 0.15 --q2 100 --work 0.5")
          .err,
      "use --work"));
  CHECK(contains(
      run_among_hard_files(
          "evolve --model d-term --xi 0.3 --x 0.29997 --q2 100 --arithmetic fast --work 0.5")
          .err,
      "mpfr --work"));
  CHECK(contains(run_among_hard_files("compton --model d100.toml --solution truncated --xi 0.3 "
                                      "--q2 100 --arithmetic fast --work 1")
                     .err,
                 "--work"));
}

TEST_CASE("the predicted work stays within twice what is given", "[cli]") {
  const std::string line = GENERATE("--order lo --sector ns- --q2 1 --x 0.015,0.285,0.29997,0.3",
                                    "--x 0.01:0.9:40", "--x 0.1,0.3 --solution exact");
  const double work = GENERATE(0.1, 0.4, 1.5);
  const Case request =
      case_of(fmt::format("--model les-houches --xi 0.3 --work {} {}", work, line));
  std::vector<detail::KinematicPoint> places;
  for (const Rational& x : request.x) places.push_back({request.skewness[0], x});
  const detail::Answer answer = detail::solve(request, places);
  CAPTURE(line, work);
  CHECK(answer.seconds <= 2 * work);
  CHECK(answer.values[0].digits(7) == 7);
}

TEST_CASE("sums that a search found to be blind have errors that cover the truth", "[cli]") {
  const auto [line, poor, good] = GENERATE(table<std::string, std::string, std::string>(
      {{"--model les-houches --order lo --xi 0.3 --x 0.956 --q2 10",
        "--nmax 193 --sum limit --alpha 65.74 --beta 1", "--digits 20"},
       {"--model les-houches-helicity --order lo --xi 1.75e-7 --x 3.97e-12 --q2 8.28e23",
        "--nmax 145 --sum limit --mu 2.568", "--digits 6"},
       {"--model les-houches --order lo --two-loop-running --xi 0.709 --x 0.001184 --q2 "
        "2.000000002",
        "--nmax 100 --method series --sum limit --arithmetic fast", "--digits 20"}}));
  const std::vector<Value> values = values_of(line + " " + poor);
  const std::vector<Value> truths = values_of(line + " " + good);
  for (int parton = 0; parton < 2; ++parton) {
    CAPTURE(line, parton);
    CHECK(truths[parton].digits(5) == 5);
    CHECK(gap(values[parton], truths[parton]) <= values[parton].error() + truths[parton].error());
  }
}

}  // namespace gpdref::test
