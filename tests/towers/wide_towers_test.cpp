#include "support/support.hpp"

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

}  // namespace gpdref::test
