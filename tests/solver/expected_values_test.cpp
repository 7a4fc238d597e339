#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// Rows that differ in x alone are computed together.
void check_partial_sums(const std::string& file, const std::string& arithmetic) {
  std::map<Record, std::vector<Record>> cases;
  for (const Record& row : data_records(file)) {
    Options options = options_in(row);
    options.erase("x");
    cases[options.values()].push_back(row);
  }
  REQUIRE_FALSE(cases.empty());
  for (const auto& [settings, rows] : cases) {
    Options options = options_in(settings);
    options.set("arithmetic", arithmetic);
    options.set("digits", "32");
    Case request = case_from_options(options);
    request.x.clear();
    for (const Record& row : rows) request.x.push_back(number(row.at("x")));
    const Result result = evolve(request);
    for (int i = 0; i < count_of(rows); ++i) {
      const Record& row = rows[i];
      CAPTURE(row.at("quark"));
      const Rational quark = number(row.at("quark"));
      CHECK(gap(result.points[i].quark, quark) <= upper(quark) * ten_to(-30));
      if (row.at("gluon").empty()) continue;
      const Rational gluon = number(row.at("gluon"));
      CHECK(gap(result.points[i].gluon.value(), gluon) <= upper(gluon) * ten_to(-30));
    }
  }
}

}  // namespace

TEST_CASE("partial sums match a separate implementation to 30 digits", "[solver]") {
  check_partial_sums("evolve.csv", GENERATE("certified", "mpfr"));
}

TEST_CASE("other bases and the positive support match it too", "[solver]") {
  check_partial_sums("bases.csv", GENERATE("certified", "mpfr"));
}

TEST_CASE("symmetric variables differ from the paper's by their factors", "[solver]") {
  const auto paper = values_of("--zeta 1/2 --x 0.7 --nmax 30 --digits 30");
  const auto symmetric = values_of("--xi 1/3 --x 0.6 --nmax 30 --digits 30");
  CHECK(gap(symmetric[0], paper[0].centre.to_rational() * 3 / 2) < ten_to(-30));
  CHECK(gap(symmetric[1], paper[1].centre.to_rational() * 2) < ten_to(-30));
}

TEST_CASE("lists come out by skewness, scale and x", "[solver]") {
  const Result result = evolve(case_of("--zeta 0,0.3,1 --q2 100,0.49,0.4 --x 0.2,0.9 --nmax 20"));
  REQUIRE(result.points.size() == 18);
  for (const Point& point : result.points) {
    const auto alone = values_of("--nmax 20 --zeta " + point.skewness.text() + " --q2 " +
                                 point.q2.text() + " --x " + point.x.text());
    CHECK(gap(point.quark, alone[0]) <= point.quark.error() + alone[0].error());
    CHECK(gap(*point.gluon, alone[1]) <= point.gluon->error() + alone[1].error());
  }
  CHECK(result.points[7].skewness == number("0.3"));
  CHECK(result.points[7].q2 == 100);
}

}  // namespace gpdref::test
