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
  detail::Site site(request.skewness[0], request.x[0]);
  site.mmax = 5;
  detail::Site deepest(request.skewness[0], request.skewness[0] / 10);
  deepest.mmax = 5;
  const PrecisionScope scope(112);
  for (int density = 24; density <= 32; ++density) {
    const detail::TowerValues towers(request, {site, deepest}, 112, {{1, density}, 90, 90});
    const Value value = towers.at({request.skewness[0], request.x[0]}, site)[0];
    CAPTURE(density);
    CHECK(gap(value, number("1.951628882562743411370740604")) <= value.error());
    CHECK(value.digits(8) == 8);
  }
}

}  // namespace gpdref::test
