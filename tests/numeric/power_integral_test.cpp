#include "gpdref/numeric/power_integral.hpp"

#include "gpdref/numeric/special_functions.hpp"
#include "support/support.hpp"

namespace gpdref::test {

// Euler: ∫ y^(a−1) (1 − y)^(b−1) (1 + cy)^(−a−b) dy = B(a, b)/(1 + c)^a.
TEST_CASE("integrals of powers enclose a closed form, next to singularities too", "[numeric]") {
  Random random(11);
  for (int i = 0; i < 20; ++i) {
    const Rational a = random.between(Rational(1, 100), 6);
    const Rational b = random.between(Rational(1, 100), 6);
    const Rational c = integer_power(Rational(10), random.integer(-8, 8)) - 1;
    const auto integral =
        integrate_powers<Interval>({{0, 1, a - 1}, {1, -1, b - 1}, {1, c, -a - b}}, 0, 1);
    const PrecisionScope scope(300);
    CHECK(integral.contains(beta_function<Interval>(a, b) / exact_power<Interval>(1 + c, a)));
    CHECK(radius(integral) < upper(integral) * ten_to(-28));
  }
}

}  // namespace gpdref::test
