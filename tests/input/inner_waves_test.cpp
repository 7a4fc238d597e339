#include "files/options/compton_options.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

bool is_exact_zero(const Value& value) { return (upper(value.centre) + value.error()).is_zero(); }

ComptonPoint form_factor(const std::string& line) {
  const auto [request, settings] = compton_from_options(options_of(line));
  return compton(request, settings).points.at(0);
}

}  // namespace

TEST_CASE("a D-term has its polynomial at the input scale, in each flavour", "[input]") {
  // At z = 1/2, C_1, C_3 and C_5 of the index 3/2 are 3/2, −25/16 and −147/256.
  const Rational u = Rational(3, 4) * (number("-1.3") * 3 / 2 + number("0.4") * 25 / 16 +
                                       number("0.13") * 147 / 256);
  const auto input = [](const std::string& line) {
    return input_distribution(case_of("--model d-term --xi 0.2 --x 0.1 " + line)).values();
  };
  CHECK(gap(input("--flavour u")[0], u) < ten_to(-18));
  CHECK(gap(input("--flavour ubar")[0], u) < ten_to(-18));
  CHECK(gap(input("--sector ns+ --ns-input ubar")[0], u) < ten_to(-18));
  CHECK(gap(input("--sector ns+ --ns-input u")[0], u) < ten_to(-18));
  CHECK(gap(input("--flavour u+")[0], 2 * u) < ten_to(-18));
  CHECK(is_exact_zero(input("--flavour u-")[0]));
  // C_2 of the index 5/2 is 15/8.
  CHECK(gap(input("")[1], number("0.3") * 9 / 16 * (number("-0.9") + number("0.2") * 15 / 8)) <
        ten_to(-18));
}

TEST_CASE("a D-term adds to any input, by either route", "[input]") {
  Random random(24);
  for (int i = 0; i < 8; ++i) {
    Case request = random.any_case(
        "--model les-houches --solution truncated --arithmetic mpfr --digits 9 --zeta 0.7 --x "
        "0.2,0.45,0.85");
    request.model.d_term = {{"u", {1, -2}}, {"c", {3}}, {"gluon", {-2, 1, 1}}};
    request.model.gluon_normalisation =
        i % 2 == 0 ? GluonNormalisation::paper : GluonNormalisation::symmetric;
    request.accuracy.seconds = 1;
    CAPTURE(line_of(request));
    const std::vector<Value> apart = evolve(request).values();
    request.nmax = 260;
    request.sum = Sum::limit;
    const std::vector<Value> together = evolve(request).values();
    for (int v = 0; v < count_of(apart); ++v) {
      CHECK(gap(apart[v], together[v]) <= apart[v].error() + together[v].error());
      CHECK(together[v].error() < ten_to(-3));
    }
  }
}

TEST_CASE("a probe has digits up to xi, and exact zeros from there on", "[input]") {
  const std::string line =
      "--model les-houches --probe quark:3 --xi 0.3 --q2 100 --x 0.15,0.291,0.3,0.5";
  const std::vector<Value> values = values_of(line);
  for (int v = 0; v < 4; ++v) CHECK(values[v].digits(12) == 12);
  for (int v = 4; v < 8; ++v) CHECK(is_exact_zero(values[v]));
  const Value series = values_of(line + " --nmax 400 --sum limit")[0];
  CHECK(gap(values[0], series) <= values[0].error() + series.error());
  CHECK(series.digits(3) == 3);
  for (const Value& value : values_of(line + " --order lo --x 0.2999999"))
    CHECK(value.digits(20) == 20);
}

TEST_CASE("the form factor of a probe is the integral of its wave", "[input]") {
  // The wave is D (1 − z²) C_j(z), whose integral with 1/(1 − z) is 2D. C_2(0) = −3/2.
  const std::string line = "--model les-houches-helicity --probe quark:2 --xi 0.3 --q2 2";
  const Value at_zero = input_distribution(case_of(line + " --x 0")).values()[0];
  const ComplexValue tree = form_factor(line)[ComptonPart::tree];
  CHECK(std::abs(to_double(tree.real) / to_double(at_zero) + 4.0 / 3) < 1e-15);
  CHECK(is_exact_zero(tree.imaginary));
}

TEST_CASE("the LO solution may take the two-loop coupling as it stands", "[input]") {
  // This wave goes like α_s to the power γ/β0, with γ = 50/9 and β0 = −29/3 for two flavours.
  const std::string line =
      "--model gump-toy --sector ns- --probe quark:2 --order lo --coupling-loops 2 --xi 0.5 --x "
      "0.1 --q2 4,50";
  const std::vector<Value> values = values_of(line);
  const Case two_loops = case_of("--model gump-toy");
  const double ratio = to_double(two_loops.alphas<Interval>(50) / two_loops.alphas<Interval>(4));
  CHECK(std::abs(to_double(values[1]) / to_double(values[0]) - std::pow(ratio, 50.0 / 87)) < 1e-15);
}

}  // namespace gpdref::test
