#include "gpdref/model/direct_input.hpp"
#include "support/support.hpp"

namespace gpdref::test {

// For f = (1 − y)³ and b = 1 the double distribution is 3[ξ²(1 − y)² − (t − y)²]/4ξ³.
TEST_CASE("the direct input integrates a polynomial model exactly", "[direct]") {
  const Rational xi = number(GENERATE("1/1000", "1/3", "1"));
  const Rational t = number(GENERATE("-1/2000", "0", "1/3", "0.9"));
  const auto primitive = [&](const Rational& y) {
    return (cube(t - y) - square(xi) * cube(1 - y)) / (4 * cube(xi));
  };
  const Rational expected =
      primitive((t + xi) / (1 + xi)) - primitive(t > xi ? (t - xi) / (1 - xi) : 0);
  const auto value =
      direct_input<Interval>({{1, 0, 3, 1, "u_v"}}, Symmetry::none, Skewness::from_xi(xi), t);
  CHECK(value.contains(expected * (1 + xi)));
  CHECK(radius(value) < ten_to(-30));
}

TEST_CASE("the finite part of a singular sea is continuous in its power", "[direct]") {
  const auto odd_part = [](const Rational& p) {
    return direct_input<Interval>({{1, p, 6, Rational(3, 2), "ubar"}}, Symmetry::odd,
                                  Skewness::from_xi(Rational(1, 3)), Rational(1, 5));
  };
  const Rational step = number("1e-10");
  CHECK(upper(odd_part(-1 - step) + odd_part(-1 + step) - 2 * odd_part(-1)) < ten_to(-15));
  CHECK(odd_part(-1).is_positive());
}

TEST_CASE("at ξ = 0 the input is the forward density", "[direct]") {
  const auto values =
      input_distribution(
          case_of("--model les-houches --sector ns- --xi 0 --x 1/32,-1/32 --digits 30"))
          .values();
  CHECK(gap(values[0], 2 * number("5.1072") * cube(Rational(31, 32))) < ten_to(-29));
  CHECK(values[1].centre == values[0].centre);
  CHECK(
      contains(input_error([] { input_distribution(case_of("--model les-houches --xi 0 --x 0")); }),
               "infinite"));
}

TEST_CASE("the asymptotic forms carry the conserved quantities", "[direct]") {
  const auto valence =
      asymptotic_distribution(case_of("--model les-houches --sector ns- --zeta 0.5 --x 0.1,0.7"))
          .values();
  CHECK(gap(valence[0], 2 * 6 * Rational(4, 25) * 2) < ten_to(-15));
  CHECK(valence[1].centre.sign() == 0);
  // The momentum is 1 to seven digits, and 16/28 of it ends in the gluon.
  const auto singlet =
      asymptotic_distribution(case_of("--model les-houches --xi 1 --x 0.5")).values();
  CHECK(gap(singlet[0], Rational(15, 2) * Rational(12, 28) * Rational(3, 8)) < ten_to(-6));
  CHECK(gap(singlet[1], Rational(15, 8) * Rational(16, 28) * Rational(9, 16)) < ten_to(-6));
}

TEST_CASE("the series is continuous through α + β = −1, and careful at x = 1", "[direct]") {
  const std::string line = "--nmax 12 --x 0.7 --digits 30 --alpha -0.25 --beta ";
  CHECK(gap(values_of(line + "-0.75")[1], values_of(line + "-0.75000000000000000001")[1]) <
        ten_to(-18));
  CHECK(contains(input_error([] { values_of("--nmax 5 --x 1 --alpha -0.5"); }), "infinite"));
  CHECK(values_of("--nmax 5 --x 1 --alpha 0.5")[0].centre.sign() == 0);
}

TEST_CASE("quarks and gluons take their own indices", "[direct]") {
  const auto mixed = values_of("--nmax 12 --x 0.7 --mu 1.5 --gluon-mu 2.5");
  CHECK(mixed[0].centre == values_of("--nmax 12 --x 0.7 --basis gegenbauer --alpha 1")[0].centre);
  CHECK(mixed[1].centre == values_of("--nmax 12 --x 0.7 --alpha 2 --beta 2")[1].centre);
}

}  // namespace gpdref::test
