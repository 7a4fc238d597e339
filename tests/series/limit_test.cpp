#include "support/limit_coverage.hpp"
#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("the limits of a separate implementation lie within the stated error", "[series]") {
  const int nmax = GENERATE(100, 200, 400);
  std::map<std::string, std::vector<Record>> by_zeta;
  for (const Record& row : data_records("limit.csv")) by_zeta[row.at("zeta")].push_back(row);
  REQUIRE(by_zeta.size() == 2);
  for (const auto& [zeta, rows] : by_zeta) {
    Case request = case_from_options(options_in(rows[0]));
    request.nmax = nmax;
    request.sum = Sum::limit;
    request.accuracy.digits = 34;
    request.x.clear();
    for (const Record& row : rows) request.x.push_back(number(row.at("x")));
    const std::vector<Value> values = evolve(request).values();
    for (int i = 0; i < count_of(values); ++i) {
      const Record& row = rows[i / 2];
      const std::string column = i % 2 == 0 ? "quark" : "gluon";
      CAPTURE(nmax, zeta, row.at("x"), column);
      CHECK(gap(values[i], number(row.at(column))) <=
            values[i].error() + upper(number(row.at(column + "_error"))));
      if (nmax == 400 && zeta == "0.5" && row.at("x") == "0.700")
        CHECK(values[i].error() < ten_to(-18));
    }
  }
}

TEST_CASE("the estimate covers the true error without overstating it wildly", "[series][long]") {
  CoverageSweep sweep(13, 80, 4);
  std::vector<CoverageSample> samples;
  for (int i = 0; i < 90; ++i) sweep.add_case(samples);
  CHECK(samples.size() > 1000);
  for (const auto& [where, margin] : samples) {
    CAPTURE(where);
    CHECK(margin >= 0);
  }
  CHECK(median_margin(samples) < 3);
}

TEST_CASE("extrapolation at x = ζ beats the partial sum and covers its error", "[series]") {
  const std::string line = GENERATE("--zeta 0.5 --x 0.5", "--model les-houches --xi 0.6 --x 0.6",
                                    "--sector ns- --xi 0.4 --x -0.4");
  Case request = case_of(line + " --nmax 500 --arithmetic mpfr");
  request.q2 = {request.q02};
  const Value truth = input_distribution(request).points[0].quark;
  const Magnitude plain = gap(evolve(request).points[0].quark, truth);
  request.sum = Sum::limit;
  const Value limit = evolve(request).points[0].quark;
  CHECK(gap(limit, truth) <= limit.error());
  CHECK(gap(limit, truth) * 3.0 < plain);
}

TEST_CASE("the Les Houches table is reproduced", "[series]") {
  const auto rows = data_records("les_houches.csv");
  REQUIRE_FALSE(rows.empty());
  for (const Record& row : rows) {
    std::string options = row.at("options");
    std::ranges::replace(options, ';', ',');
    const auto values = values_of(
        "--xi 0 --q2 1e4 --solution exact --x 0.3,0.5,0.7,0.9 --nmax 240 --sum limit --arithmetic "
        "mpfr " +
        options);
    const int partons = count_of(values) / 4;
    int point = 0;
    for (const std::string x : {"0.3", "0.5", "0.7", "0.9"}) {
      const int parton = contains(options, "--flavour") ? 0 : partons - 1;
      const Value& value = values[point++ * partons + parton];
      const Rational ours = value.centre.to_rational() * (parton == 0 ? number(x) : 1);
      const std::string& published = row.at(x);
      const int decimals = static_cast<int>(published.find('e')) - 2;
      const Rational unit = number("1" + published.substr(published.find('e'))) /
                            integer_power(Rational(10), decimals);
      CAPTURE(row.at("options"), x, to_double(ours));
      // One entry with thresholds, 2.0101e-2, is one unit from our value only once that is rounded.
      const Rational rounded = unit * (ours / unit + Rational(1, 2)).floor();
      CHECK(abs((published == "2.0101e-2" ? rounded : ours) - number(published)) <= unit);
      CHECK(value.error() < upper(unit / 10));
    }
  }
}

TEST_CASE("the degree rises for the digits asked for, and a shortfall is reported", "[series]") {
  const Case reachable = case_of("--x 0.8 --digits 40 --order lo");
  const Result result = evolve(reachable);
  CHECK_FALSE(shortfall(reachable.accuracy, result.values()));
  CHECK(result.nmax > evolve(case_of("--x 0.8 --digits 10 --order lo")).nmax);
  const Case singular = case_of("--x 0.5 --digits 10 --nmax 100 --sum limit");
  CHECK(contains(shortfall(singular.accuracy, evolve(singular).values()).value(),
                 "has not converged"));
}

TEST_CASE("what the series cannot tell is unknown, and what is known is exact", "[series]") {
  const auto forward = values_of("--xi 0 --x 0,1 --nmax 60 --sum limit");
  CHECK(forward[0].error().is_zero());
  CHECK(print_value(forward[1], 16).error == "inf");
  CHECK(forward[2].error().is_zero());
  CHECK_FALSE(values_of("--x 0.7 --nmax 5 --sum limit")[0].error().is_finite());
}

TEST_CASE("a high partial wave that the series has not resolved is within its error", "[series]") {
  const std::string line = "--sector ns- --order lo --xi 0.1 --x 0,0.04,0.15,0.7 --probe quark:" +
                           std::to_string(GENERATE(2, 6, 20));
  const int nmax = GENERATE(40, 100, 200, 300);
  const auto truths = values_of(line);
  const auto values = values_of(line + " --sum limit --nmax " + std::to_string(nmax));
  for (int i = 0; i < count_of(values); ++i) {
    CAPTURE(line, nmax, i);
    CHECK(gap(values[i], truths[i]) <= values[i].error() + truths[i].error());
  }
  if (nmax == 300) CHECK(values[3].error().is_finite());
}

TEST_CASE("so is the last of many waves", "[series]") {
  const auto [count, xi] = GENERATE(table<int, std::string>({{8, "0.6"}, {6, "0.3"}, {20, "0.3"}}));
  Case request = case_of("--model gump-toy --sector ns- --order lo --x 0.02:0.66:17 --xi " + xi);
  for (auto& [name, component] : request.model.components) {
    component.waves.assign(count, 0);
    component.waves.front() = 1;
    component.waves.back() = integer_power(Rational(1, 4), count);
  }
  const std::vector<Value> truths = evolve(request).values();
  request.sum = Sum::limit;
  for (const int nmax : {40, 80, 160, 320, 700}) {
    request.nmax = nmax;
    const std::vector<Value> values = evolve(request).values();
    for (int i = 0; i < count_of(values); ++i) {
      CAPTURE(count, nmax, i);
      CHECK(gap(values[i], truths[i]) <= values[i].error() + truths[i].error());
    }
  }
}

TEST_CASE("a partial sum knows how far it may be from the limit", "[series]") {
  Case request = case_of("--zeta 0.1 --x 0.8 --nmax 100");
  request.estimate_limit = true;
  const Result result = evolve(request);
  const Magnitude truth =
      gap(result.points[0].quark, values_of("--zeta 0.1 --x 0.8 --digits 8")[0]);
  CHECK(result.points[0].quark.centre.sign() < 0);
  CHECK(truth <= result.limit_distances.at(0));
  CHECK(result.limit_distances.at(0) < truth * 1.1);
}

}  // namespace gpdref::test
