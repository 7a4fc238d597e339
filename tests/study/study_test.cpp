#include "studies/precision/study_options.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

std::vector<Record> study_rows(const std::string& name, const std::string& line) {
  return csv_records(render(run_study(name, options_of(line)).table, Format::csv));
}

double figure(const Record& row, const std::string& column) { return std::stod(row.at(column)); }

bool within(double value, double expected, double factor) {
  return value < expected * factor && value > expected / factor;
}

}  // namespace

// The expected figures here were measured with a separate implementation.
TEST_CASE("convergence at the input scale has the known errors", "[study]") {
  const auto rows = study_rows(
      "convergence", "--zeta 0.1 --q2 0.49 --nmax 50,100 --grid 100 --x 0.8 --tolerance 1e-4");
  CHECK(within(figure(rows[0], "quark_over_peak"), 1.8e-1, 1.1));
  CHECK(within(figure(rows[1], "quark_over_peak"), 7.8e-2, 1.1));
  CHECK(within(figure(rows[1], "gluon_over_peak"), 2.6e-5, 1.1));
  CHECK(figure(rows[2], "quark_error") < figure(rows[0], "quark_error"));
  CHECK(within(figure(rows[0], "gluon_rate"), 5.5, 1.2));
  CHECK(within(figure(rows[0], "gluon_nmax_needed"), 79, 1.1));
  const Value truth = input_distribution(case_of("--zeta 0.1 --x 0.8")).points[0].quark;
  const double error =
      gap(truth, values_of("--zeta 0.1 --q2 0.49 --x 0.8 --nmax 100")[0]).to_double();
  CHECK(within(figure(rows.back(), "quark_error"), error, 1.06));
}

TEST_CASE("cancellation has the known size, and its bits are enough", "[study]") {
  const auto rows = study_rows("cancellation", "--zeta 0.1 --nmax 21,51,101 --bits 256");
  CHECK(std::abs(figure(rows[0], "digits_lost") - 3.4) < 0.5);
  CHECK(std::abs(figure(rows[2], "digits_lost") - 30.5) < 0.5);
  CHECK(figure(rows[0], "error_double") < 1e-11);
  CHECK(within(figure(rows[2], "error_113_bits"), 1e-3, 300));
  CHECK(within(figure(rows[2], "error_256_bits"),
               std::ldexp(figure(rows[2], "error_113_bits"), 113 - 256), 30));
  CHECK(within(figure(rows[0], "breakdown_double"), 55, 1.15));
  CHECK(rows[0].at("breakdown_256_bits").empty());
  const std::string line = "--zeta 0.1 --nmax 101 --x 0.075";
  const Value truth = values_of(line + " --digits 30")[0];
  CHECK(gap(values_of(line + " --bits " + rows[2].at("bits_needed"))[0], truth) <
        upper(truth.centre) * 1e-14);

  const auto erbl = study_rows("cancellation", "--zeta 1 --nmax 40");
  CHECK(figure(erbl[0], "digits_lost") < 0.1);
  CHECK(figure(erbl[0], "lost_in_moments") > 14);
}

TEST_CASE("the basis scan measures the sum that evolve gives", "[study]") {
  const auto rows = study_rows("basis", "--q2 0.49 --nmax 9 --alpha 0,3 --beta 1 --grid 10");
  REQUIRE(rows.size() == 10);
  const std::string points = " --q2 0.49 --x 0.6:0.9:4";
  const auto truth = input_distribution(case_of(points)).values();
  const auto sums = values_of("--nmax 9 --alpha 3 --beta 1" + points);
  const double peak = to_double(input_distribution(case_of("--x 0.425")).points[0].quark);
  double largest = 0;
  for (int i = 0; i < 8; i += 2) largest = std::max(largest, gap(sums[i], truth[i]).to_double());
  CHECK(figure(rows[9], "quark_over_peak") > 0.9 * largest / peak);
  CHECK(rows[9].at("quark_over_peak") != rows[4].at("quark_over_peak"));
}

TEST_CASE("each variant of the solutions study is the case that it names", "[study]") {
  const auto rows = study_rows("solutions", "--nmax 20 --x 0.4");
  const std::vector<std::string> options{"",
                                         "--order lo",
                                         "--solution truncated",
                                         "--solution exact",
                                         "--coupling exact",
                                         "--no-non-diagonal"};
  REQUIRE(rows.size() == options.size());
  for (int i = 0; i < count_of(rows); ++i) {
    CHECK(rows[i].at("quark") ==
          print_value(values_of("--nmax 20 --x 0.4 " + options[i])[0], 16).number);
    CHECK((figure(rows[i], "quark_difference") == 0) == (i == 0));
  }
}

TEST_CASE("the paper's claims are measured", "[study][long]") {
  const Study study = run_study("paper", options_of("--nmax 10"));
  CHECK(study.plot.panels.size() == 6);
  CHECK(study.plot.panels[5].curves.size() == 7);
  const auto rows = csv_records(render(study.table, Format::csv));
  CHECK(rows[0].at("measured") == "0.064");
  CHECK(rows[0].at("verdict") == "differs");
  CHECK(rows[6].at("measured") == "2.6e-05");
  CHECK(rows[6].at("verdict") == "holds");
  CHECK(within(figure(rows[rows.size() - 2], "measured"), 10, 1.5));
}

TEST_CASE("a study refuses what it cannot use", "[study]") {
  CHECK(contains(input_error([] { run_study("paper", options_of("--zeta 0.3")); }),
                 "does not apply"));
  CHECK(contains(input_error([] { run_study("convergence", options_of("--nmax 10,5000")); }),
                 "out of range"));
  CHECK(
      contains(input_error([] { run_study("basis", options_of("--alpha -1")); }), "out of range"));
}

TEST_CASE("the study of the towers shows where each route has digits", "[study]") {
  const Scratch scratch;
  const Run run = shell(
      "gpdref study towers --order lo --xi 0.001,0.6 --ratio 0.5,1,2 --mmax 10,20 --nmax 200 "
      "--format csv --plot " +
      scratch.path("towers.svg"));
  REQUIRE(run.status == 0);
  const std::vector<Record> rows = csv_records(run.out);
  REQUIRE(rows.size() == 15);
  const auto digits = [&](int row) { return std::stoi(rows[row].at("digits")); };
  CHECK(digits(1) > digits(0) + 4);
  CHECK(digits(2) == 0);
  CHECK(digits(11) >= 8);
  for (const Record& row : rows) {
    if (!row.at("quark_measured").empty())
      CHECK(std::stod(row.at("quark_measured")) <= std::stod(row.at("quark_estimate")));
  }
  CHECK(contains(file_text(scratch.path("towers.svg")), "digits of the towers"));
}

// The true errors are the distances of the certified partial sums from the towers' 12 digits.
TEST_CASE("after evolution the errors at x = xi are measured against the towers", "[study]") {
  const auto rows = study_rows("convergence", "--zeta 0.1 --x 0.1 --nmax 100,200 --grid 10");
  CHECK(rows[rows.size() - 2].at("quark_error") == "0.68");
  CHECK(rows.back().at("quark_error") == "0.82");
  CHECK(rows.back().at("quark_nmax_needed").empty());
  Case request = case_of("--zeta 0.1 --x 0.1 --nmax 200");
  request.estimate_limit = true;
  CHECK(within(evolve(request).limit_distances[0].to_double(), 0.82, 1.02));
}

TEST_CASE("a figure whose truth is too rough is left out", "[study]") {
  // The towers do not serve this support, and a longer series is no truth at x = ζ.
  const Study study =
      run_study("convergence", options_of("--zeta 0.01 --x 0.01,0.5 --nmax 30,60 --grid 10 --order "
                                          "lo --sector ns- --support positive"));
  const auto rows = csv_records(render(study.table, Format::csv));
  for (const char* column : {"quark_error", "quark_over_peak", "quark_rate"})
    CHECK(rows[rows.size() - 3].at(column).empty());
  CHECK_FALSE(rows.back().at("quark_error").empty());
  const std::vector<Curve>& curves = study.plot.panels[0].curves;
  CHECK(std::isnan(curves[curves.size() - 2].points[1].second));
}

}  // namespace gpdref::test
