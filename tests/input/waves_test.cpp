#include "gpdref/verify/verify.hpp"

#include <numbers>

#include "support/support.hpp"

namespace gpdref::test {
namespace {

const std::string model_head =
    "version = 1\nq02 = 2\nnf = 4\ngluon_normalisation = 'symmetric'\n"
    "coupling = { form = 'exact', alphas = 0.35, alphas_q2 = 2 }\n";

Model model_with(const std::string& rest) { return parse_model(model_head + rest, "m.toml"); }

std::string gluon_with(const std::string& keys, const std::string& term = "A = 1, p = 0.5, q = 4") {
  return "[components.gluon]\n" + keys + "\nterms = [{ " + term + " }]\n";
}

Value gluon_input(const Model& model, const Rational& xi, const Rational& x,
                  const Rational& t = 0) {
  Case request(model);
  request.model.t = t;
  request.variables = Variables::symmetric;
  request.skewness = {xi};
  request.x = {x};
  return input_distribution(request).values()[1];
}

}  // namespace

TEST_CASE("both routes agree on random waves, out to the wider end", "[input]") {
  Random random(23);
  int decisive = 0;
  for (int i = 0; i < 16; ++i) {
    Case request =
        random.any_case("--arithmetic mpfr --digits 9 --work 1 --q2 9 --solution truncated --xi " +
                            random.inside({2, 5}, {4, 5}).text(),
                        Inputs::waves);
    const Rational& xi = request.skewness[0];
    request.x = {-xi * random.inside(0, {2, 3}), xi + (1 - xi) * random.inside({1, 3}, {2, 3}), 1};
    request.method = Method::towers;
    request.mmax = 18;
    CAPTURE(line_of(request));
    const std::vector<Value> towers = evolve(request).values();
    request.method = Method::series;
    request.mmax.reset();
    request.nmax = 160;
    request.sum = Sum::limit;
    const std::vector<Value> series = evolve(request).values();
    for (int v = 0; v < count_of(series); ++v) {
      CAPTURE(v);
      CHECK(gap(towers[v], series[v]) <= towers[v].error() + series[v].error());
      decisive += std::min(towers[v].digits(5), series[v].digits(5)) == 5 ? 1 : 0;
    }
  }
  CHECK(decisive > 30);
}

TEST_CASE("the further waves of a helicity gluon start from its moment j = 0", "[input]") {
  // The contour passes that pole on either side.
  const std::string p = GENERATE("0.05", "0.6");
  Case request(model_with("polarisation = 'helicity'\n" +
                          gluon_with("waves = [1, 2, -1]", "A = 1, q = 4, p = " + p)));
  request.x = {Rational(1, 10)};
  request.scheme.solution = Solution::truncated;
  request.accuracy = {Arithmetic::mpfr, 8, {}};
  for (const Method method : {Method::series, Method::towers}) {
    request.method = method;
    const Value value = evolve(request).values()[1];
    Case fast = request;
    fast.method = Method::towers;
    fast.accuracy = {Arithmetic::fast, {}, {}};
    CHECK(gap(value, evolve(fast).values()[1]) < upper(value.centre) * 1e-7);
  }
}

TEST_CASE("waves end at 1 + xi^2/4, and are the density at xi = 0", "[input]") {
  const Model model = model_with(gluon_with("waves = [1, 3]", "A = 3, p = 1, q = 2"));
  CHECK(gap(gluon_input(model, 0, {1, 4}), Rational(27, 64)) < ten_to(-18));
  CHECK(gluon_input(model, {1, 2}, {103, 100}).digits(16) == 16);
  const Value at_end = gluon_input(model, {1, 2}, {17, 16});
  CHECK((upper(at_end.centre) + at_end.error()).is_zero());
  CHECK(contains(input_error([&] { gluon_input(model, {1, 2}, {107, 100}); }), "to 1.0625"));
}

TEST_CASE("the dependence on t has its closed forms", "[input]") {
  const std::string keys = "regge_slope = 0.5\nmultipole = { mass2 = 2, power = 3 }\n";
  const std::string term = "momentum = 0.25, p = 1, q = 1";
  const auto at = [&](const std::string& shape) {
    return gluon_input(model_with(gluon_with(keys + shape, term)), 0, {1, 2}, -2);
  };
  // A = 3/2, the multipole is 1/8, and the power of x rises by 1.
  CHECK(gap(at("profile = 2"), Rational(3, 128)) < ten_to(-18));
  CHECK(gap(at("waves = [1]"), Rational(3, 128)) < ten_to(-18));
  // The moments 1/(n + 2)² are those of −x² ln x.
  CHECK(std::abs(to_double(at("waves = [1]\nregge = 'pole'")) - 3.0 / 64 * std::log(2)) < 1e-16);
  const Model odd = model_with(gluon_with("profile = 2\nmultipole = { mass2 = 1, power = 0.5 }",
                                          "momentum = 1, p = 0.5, q = 0.5"));
  CHECK(std::abs(to_double(gluon_input(odd, 0, {1, 2}, -3)) - 2 / std::numbers::pi) < 1e-15);
}

TEST_CASE("a bad model of moments is refused with its cause", "[input]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>(
      {{gluon_with("waves = [1]\nprofile = 2"), "'profile' and 'waves' exclude each other"},
       {gluon_with(""), "'profile' is missing"},
       {gluon_with("waves = []"), "no waves"},
       {gluon_with("waves = [1]", "A = 1, momentum = 1, p = 0, q = 1"),
        "'A' and 'momentum' exclude"},
       {gluon_with("waves = [1]", "momentum = 1, p = -1, q = 1"), "no contour passes its poles"},
       {gluon_with("profile = 2\nregge = 'pole'"), "no meaning for the double distribution"},
       {gluon_with("profile = 2\nmultipole = { mass2 = 0, power = 2 }"), "positive mass2"},
       {"polarisation = 'helicity'\n[d_term]\nu = [1]", "only unpolarised"},
       {"[d_term]\nubar = [1]", "no flavour 'ubar'"},
       {"[d_term]\nu = []", "give 1 to"}}));
  CHECK(contains(input_error([&, rest = text] { model_with(rest); }), cause));
}

TEST_CASE("what cannot serve waves or a D-term says so", "[input]") {
  const auto [line, cause] = GENERATE(table<std::string, std::string>(
      {{"--model gepard-sea --sector ns- --ns-input ubar", "a pole at j = 0.158"},
       {"--model d-term --polarisation helicity", "--no-d-term"},
       {"--model gump-toy --sector ns- --support positive", "--support full"},
       {"--model les-houches-helicity --scheme csbar", "--scheme msbar"},
       {"--coupling-loops 1", "needs --order lo"},
       {"--order lo --coupling-loops 2 --two-loop-running", "two different solutions"}}));
  CHECK(contains(input_error([&, options = line] { values_of(options); }), cause));
}

TEST_CASE("verify holds the routes together for waves and a D-term", "[input][long]") {
  const std::string line =
      GENERATE("--model gump-toy --t -0.2", "--model d-term", "--model gump-toy --sector ns-");
  const std::vector<Verdict> verdicts = verify(case_of(line + " --nmax 9 --xi 0.3"));
  CHECK(std::ranges::count(verdicts, "towers against the series", &Verdict::identity) == 1);
  for (const Verdict& verdict : verdicts) {
    CAPTURE(line, verdict.identity);
    CHECK(verdict.passed());
  }
}

TEST_CASE("the input scale may stand among others, where the tower is endless", "[input]") {
  const std::string line = "--model gepard-sea --solution truncated --xi 0.01 --x 0.005,0.01 --q2 ";
  const std::vector<Value> alone = values_of(line + "4");
  for (const char* more : {"4,8 --arithmetic fast", "4,8 --digits 9"}) {
    const std::vector<Value> values = values_of(line + more);
    for (int v = 0; v < count_of(alone); ++v) {
      CHECK(gap(values[v], alone[v]) <= values[v].error() + alone[v].error());
      CHECK(values[v].digits(9) == 9);
    }
  }
}

}  // namespace gpdref::test
