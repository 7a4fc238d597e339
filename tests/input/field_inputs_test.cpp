// The inputs of other codes' benchmarks and fits: no profile, factors in t, poles, one parton
// alone.

#include <fmt/format.h>

#include "gpdref/evolvers/model_evolver.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

Case case_with_model(const std::string& tables, const std::string& line) {
  Case request = case_of(line);
  const bool is_helicity = request.polarisation == Polarisation::helicity;
  request.model =
      parse_model(fmt::format("version = 1\nq02 = {}\nnf = 4\npolarisation = "
                              "\"{}\"\ngluon_normalisation = \"symmetric\"\n"
                              "coupling = {{ form = \"exact\", lambda = 0.2 }}\n{}",
                              request.q02.text(), is_helicity ? "helicity" : "unpolarised", tables),
                  "test");
  return request;
}

void check_same_values(const std::vector<Value>& a, const std::vector<Value>& b, int digits) {
  REQUIRE(a.size() == b.size());
  for (int i = 0; i < count_of(a); ++i) {
    CAPTURE(i, to_double(a[i]), to_double(b[i]));
    CHECK(gap(a[i], b[i]) <= a[i].error() + b[i].error());
    CHECK(a[i].error() + b[i].error() <= (upper(a[i].centre) + Magnitude(1e-9)) * ten_to(-digits));
  }
}

void check_rows_with_no_profile(const std::string& order) {
  std::map<Options, std::vector<Record>,
           decltype([](const Options& a, const Options& b) { return a.values() < b.values(); })>
      by_case;
  for (const Record& row : data_records("no_profile.csv")) {
    Options options = options_in(row);
    options.erase("x");
    if (row.at("thresholds").empty()) options.erase("thresholds");
    if (row.at("order") == order) by_case[options].push_back(row);
  }
  REQUIRE(!by_case.empty());
  for (const auto& [options, rows] : by_case) {
    Case request = case_from_options(options);
    request.x.clear();
    for (const Record& row : rows) request.x.push_back(number(row.at("x")));
    const Result result = evolve(request);
    for (int i = 0; i < count_of(rows); ++i) {
      const Point& point = result.points[i];
      for (const std::string name : {"quark", "gluon"}) {
        if (name == "gluon" && !point.gluon) continue;
        const Value& value = name == "quark" ? point.quark : point.gluon.value();
        CAPTURE(rows[i].at("xi"), rows[i].at("x"), name);
        CHECK(gap(value, number(rows[i].at(name))) <=
              value.error() + upper(number(rows[i].at(name + "_error"))));
        CHECK(value.digits(12) == 12);
      }
    }
  }
}

}  // namespace

TEST_CASE("with no profile, LO agrees with a separate implementation", "[input]") {
  check_rows_with_no_profile("lo");
}

TEST_CASE("with no profile, NLO agrees with a separate implementation", "[input][long]") {
  check_rows_with_no_profile("nlo");
}

TEST_CASE("with no profile the input is the forward density, on either route", "[input]") {
  const std::string line = "--model les-houches --profile none --xi 0.3 --q2 2 --x 0.1,0.2,0.6 ";
  const std::vector<Value> direct = input_distribution(case_of(line)).values();
  CHECK(gap(direct[1], number("1.7") * integer_power(number("0.9"), 5) *
                           centre(exact_power<Float>(10, {1, 10})).to_rational()) < ten_to(-15));
  check_same_values(direct,
                    values_of(line + GENERATE("--method series --nmax 700 --sum limit",
                                              "--method towers --mmax 40", "--arithmetic fast")),
                    4);
}

TEST_CASE("close to x = 0 a value with no profile is honest", "[input]") {
  const std::string line =
      "--model les-houches --profile none --sector ns- --xi 0.3 --q2 2 --x "
      "1e-7,1e-3,0.004,0.01,0.02,0.2 ";
  const std::vector<Value> direct = input_distribution(case_of(line)).values();
  const std::vector<Value> values =
      values_of(line + GENERATE("--nmax 200 --sum limit", "--mmax 30", "--arithmetic fast"));
  for (int i = 0; i < count_of(values); ++i) CHECK(gap(values[i], direct[i]) <= values[i].error());
  CHECK(values[0].digits(1) == 0);
  CHECK(values[5].digits(2) == 2);
}

TEST_CASE("a term's own factor in t is that of a component", "[input]") {
  const char* const line =
      "--model les-houches --sector ns- --order lo --xi 0.2 --x 0.1,0.5 --digits 10";
  const std::string shape = GENERATE("profile = 1", "waves = [1, 0.5]");
  Case by_term =
      case_with_model("[components.u_v]\nslope = 1\n" + shape +
                          "\nterms = [{ A = 1, p = 0.5, q = 3, slope = 2 }, "
                          "{ A = 2, p = 1, q = 4, multipole = { mass2 = 0.7, power = 2.5 } }]",
                      line);
  Case by_component = case_with_model(
      "[components.u_v]\nslope = 3\n" + shape +
          "\nterms = [{ A = 1, p = 0.5, q = 3 }]\n[components.d_v]\nslope = 1\n" + shape +
          "\nmultipole = { mass2 = 0.7, power = 2.5 }\nterms = [{ A = 2, p = 1, q = 4 }]",
      line);
  by_component.non_singlet_input = {{"u_v", 1}, {"d_v", 1}};
  by_term.model = parse_model(model_text(by_term.model), "written");
  by_term.model.t = by_component.model.t = number("-0.4");
  check_same_values(evolve(by_term).values(), evolve(by_component).values(), 9);
}

TEST_CASE("a pole is its formula, and evolves as the probes do", "[input]") {
  const char* const line =
      "--model les-houches-helicity --xi 0.25 --x 0.1,0.3 --solution truncated --digits 10 --q2 "
      "30 ";
  Case request =
      case_with_model("[pole]\nu = [0, 3]\nmultipole = { mass2 = 0.02, power = 1 }", line);
  request.model.t = number("-0.18");
  // Twice (1 − z²) · 3 C_2(z)/ξ at z = 0.4, and a tenth of that at this t.
  const Rational formula = 2 * number("0.84") * 3 * number("-0.3") * 4 / 10;
  CHECK(gap(input_distribution(request).points[0].quark, formula) < ten_to(-9));
  const Case probe = case_of(line + std::string("--probe quark:2"));
  const Float factor(formula / input_distribution(probe).points[0].quark.centre.to_rational());
  const std::vector<Value> values = evolve(request).values();
  const std::vector<Value> of_probe = evolve(probe).values();
  for (int i = 0; i < 4; ++i)
    CHECK(std::abs(to_double(values[i]) - to_double(factor) * to_double(of_probe[i])) < 1e-9);
  CHECK(to_double(values[1]) != 0);
  Case series = request;
  series.nmax = 400;
  series.sum = Sum::limit;
  series.x.resize(1);
  check_same_values({values[0], values[1]}, evolve(series).values(), 4);

  request.model.pole = {{"gluon", {1}}};
  CHECK(gap(input_distribution(request).points[0].gluon.value(),
            number("1.5") * square(number("0.84")) * 5 * number("0.4") / 10) < ten_to(-6));
  request.skewness = {0};
  CHECK(contains(input_error([&] { evolve(request); }), "skewness of zero"));
}

TEST_CASE("a flavour has the D-term and the pole, each with its own t", "[input]") {
  Case request = case_with_model("[pole]\nu = [1]\nslope = 1\n[d_term]\nu = [2]\nslope = 3",
                                 "--model les-houches --flavour u --xi 0.5 --x 0.2 --q2 2");
  const Result result = evolve_at_transfers(request, {number("-0.5"), -1});
  const fast::ModelEvolver evolver(request, fast::model_points(request, {number("-0.5"), -1}));
  for (int i = 0; i < 2; ++i) {
    const double t = -0.5 * (i + 1);
    const double formula = 0.84 * (2 * std::exp(t) + 2 * 3 * 0.4 * std::exp(3 * t));
    CHECK(std::abs(to_double(result.points[i].quark) - formula) < 1e-14);
    CHECK(std::abs(evolver()[i] - formula) < 1e-13);
  }
  CHECK(std::abs(evolver({{"pole.u[0]", 0}, {"d_term.slope", 0}})[1] - 0.84 * 2.4) < 1e-13);
}

TEST_CASE("the quark alone and the gluon alone add up to the singlet", "[input]") {
  const std::string line =
      "--order lo --xi 0.3 --x 0.6 --nmax 30 " +
      GENERATE(std::string("--model les-houches"), std::string("--model d-term"),
               std::string("--model gepard-sea"),
               "--lhapdf " + source_path("tests/release/1.4.1/files/toy/toy_0000.dat"));
  const std::vector<Value> whole = values_of(line);
  const std::vector<Value> quark = values_of(line + " --input-parton quark");
  const std::vector<Value> gluon = values_of(line + " --input-parton gluon");
  for (int i = 0; i < 2; ++i) {
    CHECK(std::abs(to_double(quark[i]) + to_double(gluon[i]) - to_double(whole[i])) < 1e-9);
    CHECK(to_double(quark[i]) * to_double(gluon[i]) != 0);
  }
}

TEST_CASE("a function may give one parton alone", "[input]") {
  const std::string parton = GENERATE("quark", "gluon");
  const std::string line = "--model smooth --xi 0.3 --x 0.1,0.6 --nmax 20";
  Case request = case_of(line);
  request.sampled.distributions[parton] = [&](double x, double /*xi*/) {
    return std::pow(1 - x * x, 3) * (parton == "quark" ? x : 1);
  };
  check_same_values(evolve(request).values(), values_of(line + " --input-parton " + parton), 9);
}

}  // namespace gpdref::test
