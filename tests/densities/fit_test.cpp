#include "support/fit_coverage.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

std::string plain_set() { return "--lhapdf " + source_path("tests/data/lhapdf/plain_0000.dat"); }

void check_against(const std::vector<Value>& values, const std::vector<Value>& truths, int digits) {
  REQUIRE(values.size() == truths.size());
  for (int i = 0; i < count_of(values); ++i) {
    CAPTURE(i, values[i].centre.text(12), values[i].error(), truths[i].centre.text(12));
    CHECK(gap(values[i], truths[i]) <= values[i].error() + truths[i].error());
    CHECK(values[i].digits(digits) == digits);
  }
}

/// Gives the number of values that were checked.
int check_random_fits(Random& random) {
  Case request = case_of_odd_powers(random);
  for (int i = 0; i < 4; ++i) request.x.push_back(request.skewness[0] * random.small(0, 1) / 4);
  Case exact = request;
  exact.accuracy = {Arithmetic::mpfr, 12, {}, 2};
  const std::vector<Value> truths = evolve(exact).values();
  CAPTURE(line_of(request));
  request.accuracy.arithmetic = random.one_in(3) ? Arithmetic::fast : Arithmetic::certified;
  request.accuracy.seconds = 2;
  check_against(evolve(densities_as_functions(request)).values(), truths, 0);
  const int knots = random.integer(60, 200);
  check_against(evolve(as_grids(request, knots, random.integer(4, 9))).values(), truths, 0);
  return 2 * count_of(truths);
}

Case with_gluon(const std::string& line, const std::function<double(double)>& factor) {
  Case request = case_of("--model les-houches --order lo " + line);
  Component& gluon = request.model.components.at("gluon");
  gluon.density = [factor, plain = function_of(gluon)](double x) { return factor(x) * plain(x); };
  gluon.terms.clear();
  return request;
}

}  // namespace

TEST_CASE("the error of a fit covers the truth", "[densities]") {
  Random random(27);
  CHECK(check_random_fits(random) > 0);
}

TEST_CASE("so it does for 200 more values", "[densities][long]") {
  Random random(29);
  for (int count = 0; count < 200;) count += check_random_fits(random);
}

TEST_CASE("so it does for 1000 values of random models", "[densities][sweep]") {
  Random random(28);
  for (int count = 0; count < 1000;) count += check_random_fits(random);
}

TEST_CASE("functions get 8 digits and grids 6, at x = xi and in a form factor", "[densities]") {
  const std::string xi = GENERATE("0.0001", "0.1");
  Case request = case_of("--order lo --xi " + xi);
  request.x = {request.skewness[0] / 2, request.skewness[0], 2 * request.skewness[0]};
  Case exact = request;
  exact.accuracy.digits = 10;
  const auto totals = [](const Case& of) {
    const auto [real, imaginary] = compton(of).points.at(0)[ComptonPart::total];
    return std::vector{real, imaginary};
  };
  const std::vector<Value> values = evolve(exact).values();
  const std::vector<Value> form_factor = totals(exact);
  for (const auto& [sampled, digits] :
       {std::pair(densities_as_functions(request), 8), {as_grids(request, 200, 8), 6}}) {
    const Result result = evolve(sampled);
    check_against(result.values(), values, digits);
    check_against(totals(sampled), form_factor, digits);
    CHECK(result.values()[2].input > result.values()[2].rounding);
    CHECK(contains(result.fit.notes.at(0), "gluon with"));
  }
}

TEST_CASE("a grid keeps six digits at the crossing point at NLO", "[densities][long]") {
  // The first sum falls far short here, and one that had every digit would be past the work.
  Case request = case_of("--model cteq4lq --xi 0.15 --x 0.075,0.15 --q2 25 --solution truncated");
  const Result result = evolve(as_grids(request, 200, 8));
  request.accuracy.digits = 9;
  check_against(result.values(), evolve(request).values(), 6);
}

TEST_CASE("densities have an input and an asymptotic form", "[densities]") {
  const Case request = case_of("--model les-houches --xi 0.01 --x 0.004,0.01 --digits 9");
  check_against(input_distribution(densities_as_functions(request)).values(),
                input_distribution(request).values(), 7);
  check_against(asymptotic_distribution(densities_as_functions(request)).values(),
                asymptotic_distribution(request).values(), 0);
  CHECK(asymptotic_distribution(densities_as_functions(request)).values()[0].digits(7) == 7);
}

TEST_CASE("the sea of a quark and its antiquark cancels in their fits", "[densities]") {
  const Case request =
      case_of("--model les-houches --sector ns- --order lo --xi 0.01 --x 0.005,0.01 --digits 9");
  Case whole = request;
  auto& components = whole.model.components;
  components["u"] = components.at("u_v");
  components.erase("u_v");
  std::ranges::copy(components.at("ubar").terms, std::back_inserter(components.at("u").terms));
  check_against(evolve(densities_as_functions(whole)).values(), evolve(request).values(), 6);
}

TEST_CASE("a step or a narrow peak gets a large error and a message", "[densities]") {
  const auto step = [](double x) { return x < 0.3 ? 1.0 : 0.2; };
  const auto peak = [](double x) { return 1 + 5 * std::exp(-std::pow((x - 0.3) / 0.003, 2)); };
  for (const auto& factor : {std::function<double(double)>(step), {peak}}) {
    const Result result = evolve(with_gluon("--xi 0 --q2 2 --x 0.299", factor));
    const Value gluon = result.values()[1];
    CHECK(gluon.digits(2) < 2);
    CHECK(std::abs(to_double(gluon) - factor(0.299) * 1.7 * std::pow(0.299, -0.1) *
                                          std::pow(0.701, 5)) < gluon.error().to_double());
    CHECK(contains(result.fit.warnings.at(0), "No sum of powers follows the density gluon"));
  }
}

TEST_CASE("nothing is known below the end of a grid", "[densities]") {
  const Result result = evolve(as_grids(case_of("--order lo --xi 1e-10 --x 1e-10,0.001"), 100, 8));
  CHECK(result.values()[0].digits(1) == 0);
  CHECK(result.values()[2].digits(3) == 3);
  CHECK(contains(result.fit.warnings.back(), "The densities end at x = 1e-09"));
}

TEST_CASE("a grid gives back its knots at the input scale", "[densities]") {
  Case request = as_grids(case_of("--model les-houches --xi 0 --q2 2"), 60, 4);
  const Component& gluon = request.model.components.at("gluon");
  request.x.clear();
  for (const Knot& knot : gluon.knots)
    request.x.push_back(Rational::from_double(std::min(knot.x, 1.0)));
  for (const Point& point : evolve(request).points) {
    CAPTURE(point.x);
    const Value value = point.gluon.value_or(Value());
    CHECK(gap(value, Rational::from_double(gluon.density(to_double(point.x)))) <= value.error());
  }
}

TEST_CASE("a set has digits at x = xi, at xi = 0 and in a form factor", "[densities]") {
  const Value forward = values_of(plain_set() + " --xi 0 --q2 100 --x 0.1 --solution exact")[0];
  CHECK(forward.digits(3) == 3);
  CHECK(std::abs(to_double(forward) - 11.9) < 0.1);
  CHECK(values_of(plain_set() + " --xi 0.1 --q2 10 --x 0.1")[0].digits(3) == 3);
  const Run run = shell("gpdref compton --xi 0.1 --q2 10 --order lo --digits 3 " + plain_set());
  CHECK(run.status == 0);
  CHECK(contains(run.out, "fitted by sums of powers"));
  CHECK(shell("gpdref verify --xi 0.3 " + plain_set()).status == 0);
}

TEST_CASE("the file that fit writes is the same input, and exact", "[densities]") {
  const Scratch scratch;
  const Run run =
      shell("gpdref fit --format csv --output " + scratch.path("m.toml") + " " + plain_set());
  REQUIRE(run.status == 0);
  for (const Record& row : csv_records(run.out)) {
    if (std::stod(row.at("x")) > 1e-4 && std::stod(row.at("x")) < 0.8)
      CHECK(std::abs(std::stod(row.at("relative_residual"))) < 1e-3);
  }
  const std::string line = " --xi 0.01 --q2 50 --x 0.01,0.1 --order lo";
  // A fit for other points has a distance of its own from the densities.
  REQUIRE(
      shell("gpdref fit --output " + scratch.path("m.toml") + " " + plain_set() + line).status ==
      0);
  const std::vector<Value> exact =
      values_of("--digits 10 --model " + scratch.path("m.toml") + line);
  check_against(exact, values_of(plain_set() + line), 10);
  CHECK(exact[0].input.is_zero());
  CHECK(contains(shell("gpdref fit --output " + scratch.path("n.toml")).err,
                 "no forward density to fit"));
  CHECK(contains(shell("gpdref fit " + plain_set()).err, "--output"));
  CHECK(scratch.file_count() == 1);
}

TEST_CASE("the text of a model gives it back", "[densities]") {
  for (const std::string& name : builtin_model_names()) {
    Model model = load_model(name);
    model.description = "\"a\"\n[b]\\";
    const Model again = parse_model(model_text(model), name);
    CHECK(again.description == model.description);
    Case request(model);
    request.sector = Sector::ns_plus;
    request.non_singlet_input = {{model.components.contains("u_v") ? "u_v" : "ubar", 1}};
    request.model.t = -1;
    Case copy = request;
    copy.model = again;
    copy.model.t = -1;
    const auto moment = [](const Case& of) {
      return to_double(of.input_moments<Float>(Skewness::from_xi({1, 3}), 3)[3].quark);
    };
    CHECK(moment(copy) == moment(request));
  }
}

}  // namespace gpdref::test
