#include "gpdref/numeric/special_functions.hpp"
#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("both couplings have their known values", "[qcd]") {
  const auto at_input_scale = [](CouplingForm form) {
    return to_value(
        alpha_s<Interval>({form, Lambda{number("0.246")}}, Order::nlo, 4, number("0.49")));
  };
  CHECK(gap(at_input_scale(CouplingForm::expanded), number("0.53296870896403115289")) <
        ten_to(-20));
  CHECK(gap(at_input_scale(CouplingForm::exact), number("0.48919398399576559538")) < ten_to(-20));
}

TEST_CASE("a reference value and the Λ behind it give the same coupling", "[qcd]") {
  const auto form = GENERATE(CouplingForm::expanded, CouplingForm::exact);
  const auto order = GENERATE(Order::lo, Order::nlo);
  const int nf = GENERATE(3, 6);
  const Rational scale = number(GENERATE("0.09", "2", "1e30"));
  const PrecisionScope scope(400);
  const Coupling from_lambda{form, Lambda{number("0.25")}};
  const Rational value = centre(alpha_s<Interval>(from_lambda, order, nf, scale)).to_rational();
  const Coupling from_value{form, ReferenceValue{value, scale}};
  CHECK(radius(alpha_s<Interval>(from_value, order, nf, scale)).is_zero());
  CHECK(alpha_s<Interval>(from_value, order, nf, scale).contains(value));
  for (const Rational& q2 : {number("0.3"), number("1e14")}) {
    CHECK(upper(alpha_s<Interval>(from_value, order, nf, q2) -
                alpha_s<Interval>(from_lambda, order, nf, q2)) < ten_to(-110));
  }
}

TEST_CASE("the exact coupling obeys the two-loop renormalisation group equation", "[qcd]") {
  const PrecisionScope scope(300);
  const Coupling coupling{CouplingForm::exact, ReferenceValue{number("0.35"), 2}};
  const auto alphas = [&](const Rational& q2) {
    return alpha_s<Interval>(coupling, Order::nlo, 5, q2);
  };
  const Rational h = number("1e-30");
  const Interval slope = 10 * (alphas(10 + h) - alphas(10 - h)) / (2 * h);
  const Interval a = alphas(10) / (4 * pi<Interval>());
  CHECK(upper(slope + alphas(10) * (23 * a / 3 + 116 * square(a) / 3)) < ten_to(-55));
}

TEST_CASE("the Landau pole is named", "[qcd]") {
  const auto error_at = [](CouplingForm form, const char* q2) {
    return input_error([&] {
      alpha_s<Float>({form, Lambda{number("0.246")}}, Order::nlo, 4, number(q2));
    });
  };
  CHECK(contains(error_at(CouplingForm::expanded, "0.060516"), "Landau pole"));
  CHECK(error_at(CouplingForm::expanded, "0.060517") == "no error");
  // The exact coupling diverges above Λ², at 0.07566 GeV².
  CHECK(contains(error_at(CouplingForm::exact, "0.0756"), "Landau pole"));
  CHECK(error_at(CouplingForm::exact, "0.0757") == "no error");
}

}  // namespace gpdref::test
