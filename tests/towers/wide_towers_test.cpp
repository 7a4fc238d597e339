#include "support/support.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::test {

TEST_CASE("the towers in a fixed width agree with those in Arb", "[towers]") {
  Random random(26);
  for (int i = 0; i < 5; ++i) {
    Case request = random.any_case(
        "--model les-houches --xi 0.05 --x 0.02,0.05,0.3 --mmax 5 --sum partial --digits 22");
    CAPTURE(line_of(request));
    const std::vector<Value> wide = evolve(request).values();
    request.accuracy = {Arithmetic::mpfr, 22, 128};
    const std::vector<Value> balls = evolve(request).values();
    for (int v = 0; v < count_of(wide); ++v) {
      CHECK(gap(wide[v], balls[v]) <= wide[v].error() + balls[v].error());
      CHECK(meets_digits(wide[v], 22, Magnitude(1)));
    }
  }
}

TEST_CASE("so does the exact solution, for inputs of very different sizes", "[towers]") {
  Case request = case_of(
      "--model les-houches --solution exact --q2 1,30 --xi 0.2 --x 0.2 --mmax 9 --sum partial "
      "--digits 18");
  const Rational factor = number(GENERATE("0", "1e-40", "1e40"));
  for (PowerTerm& term : request.model.components["gluon"].terms) term.coefficient *= factor;
  const std::vector<Value> wide = evolve(request).values();
  request.accuracy = {Arithmetic::mpfr, 18, 128};
  const std::vector<Value> balls = evolve(request).values();
  for (int v = 0; v < count_of(wide); ++v) {
    CHECK(gap(wide[v], balls[v]) <= wide[v].error() + balls[v].error());
    CHECK(wide[v].digits(18) == 18);
  }
}

TEST_CASE("they also agree at the lengths that real runs use", "[towers][long]") {
  const auto [scheme, mmax, bits] = GENERATE(table<std::string, int, long>({
      {"--order lo", 110, 384},
      {"--solution truncated --sector ns+", 64, 256},
      {"--solution exact", 40, 192},
  }));
  const Case request =
      case_of("--model les-houches --xi 0.3 --x 0.3 --q2 100 --sum partial " + scheme);
  Case in_arb = request;
  in_arb.accuracy.bits = bits;
  REQUIRE(detail::is_wide(request, bits));
  // On one coarse contour the two must agree to their rounding.
  detail::TowerPoint point({3, 10}, {3, 10});
  const detail::Resolution resolution{{1, 3}, 60, bits - 30};
  point.mmax = mmax;
  const PrecisionScope scope(bits);
  const auto values_in = [&, precision = bits](const Case& each) {
    return detail::TowerValues(each, {&each.model.t, 1}, {point}, precision, resolution)
        .at(detail::value_at_x(each), {point.xi, point.x}, point)[0];
  };
  const std::vector<Value> wide = values_in(request);
  const std::vector<Value> balls = values_in(in_arb);
  for (int v = 0; v < count_of(wide); ++v) {
    CHECK(gap(wide[v], balls[v]) <= wide[v].rounding + balls[v].rounding);
    CHECK(wide[v].rounding + balls[v].rounding <
          upper(balls[v].centre) * Magnitude::power_of_two(-bits / 2));
  }
}

TEST_CASE("the contour that meets no poles gives what the narrow one gives", "[towers]") {
  Random random(27);
  for (int i = 0; i < 8; ++i) {
    const Rational xi = random.one_in(2) ? random.small(1, 4) : random.inside({1, 10}, {9, 10});
    Case request = random.any_case("--mmax 4 --sum partial --digits 16 --xi " + xi.text());
    request.x = {random.one_in(2) ? xi : xi + (1 - xi) * random.inside(0, {9, 10})};
    CAPTURE(line_of(request), request.x[0].text());
    const std::vector<Value> alone = evolve(request).values();
    request.x.push_back(xi / 2);
    const std::vector<Value> among = evolve(request).values();
    for (int v = 0; v < count_of(alone); ++v) {
      CHECK(gap(alone[v], among[v]) <= alone[v].error() + among[v].error());
      CHECK(alone[v].digits(15) >= among[v].digits(15));
    }
  }
}

TEST_CASE("long extrapolations at and beside x = xi lie within their errors", "[towers][sweep]") {
  Random random(28);
  int decisive = 0;
  for (int i = 0; i < 40; ++i) {
    const Rational xi = random.one_in(2) ? random.small(2, 4) : random.inside({1, 20}, {3, 5});
    Case request = random.any_case("--arithmetic mpfr --xi " + xi.text());
    request.q2 = {request.q02 * number(random.pick({"1", "1.1", "20", "5000"}))};
    request.x = {xi, xi * (1 + random.small(2, 5))};
    if (random.one_in(2)) request.x.push_back(xi * (1 - random.small(2, 5)));
    request.mmax = random.integer(45, request.scheme.is_integrated() ? 60 : 90);
    request.sum = Sum::limit;
    CAPTURE(line_of(request), *request.mmax);
    const std::vector<Value> values = evolve(request).values();
    request.mmax = *request.mmax * 7 / 5;
    request.accuracy.digits = 30;
    const bool is_direct = !request.evolves() && request.is_double_distribution();
    if (is_direct) request.mmax.reset();
    const auto truths = (is_direct ? input_distribution(request) : evolve(request)).values();
    for (int v = 0; v < count_of(values); ++v) {
      CAPTURE(v);
      CHECK(gap(values[v], truths[v]) <= values[v].error() + truths[v].error());
      decisive += truths[v].error() * 10.0 < values[v].error() ? 1 : 0;
    }
  }
  CHECK(decisive > 80);
}

TEST_CASE("NLO has 14 digits at x = xi, alone and among its neighbours", "[towers][long]") {
  const std::string line = "--model les-houches --solution exact --q2 100 --xi 0.1 --x 0.1";
  const std::vector<Value> alone = values_of(line);
  const std::vector<Value> among = values_of(line + ",0.099,0.0999,0.1001,0.101");
  for (int v = 0; v < 2; ++v) {
    CHECK(alone[v].digits(14) == 14);
    CHECK(among[v].digits(13) == 13);
    CHECK(gap(alone[v], among[v]) <= alone[v].error() + among[v].error());
  }
  for (const Value& value : among) CHECK(value.digits(9) == 9);
}

TEST_CASE("the steep poles of helicity do not deceive the estimate of the quadrature", "[towers]") {
  const Case request =
      case_of("--model les-houches-helicity --q2 1e4 --solution exact --xi 1e-5 --x 0.005");
  detail::TowerPoint point(request.skewness[0], request.x[0]);
  point.mmax = 5;
  detail::TowerPoint deepest(request.skewness[0], request.skewness[0] / 10);
  deepest.mmax = 5;
  const PrecisionScope scope(112);
  for (int density = 24; density <= 32; ++density) {
    const detail::TowerValues towers(request, {&request.model.t, 1}, {point, deepest}, 112,
                                     {{1, density}, 90, 90});
    const Value value =
        towers.at(detail::value_at_x(request), {request.skewness[0], request.x[0]}, point)[0][0];
    CAPTURE(density);
    CHECK(gap(value, number("1.951628882562743411370740604")) <= value.error());
    CHECK(value.digits(8) == 8);
  }
}

}  // namespace gpdref::test
