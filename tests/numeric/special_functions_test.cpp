#include "gpdref/numeric/special_functions.hpp"

#include <boost/math/special_functions/beta.hpp>

#include "gpdref/numeric/boost.hpp"
#include "support/support.hpp"

namespace gpdref::test {

using Boost100 = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<100>,
                                               boost::multiprecision::et_off>;

TEST_CASE("the Beta function encloses Boost's", "[numeric]") {
  Random random(3);
  const PrecisionScope scope(250);
  for (int i = 0; i < 30; ++i) {
    const Rational a = random.between(Rational(1, 1000), i % 2 == 0 ? 2 : 150);
    const Rational b = random.between(Rational(1, 1000), 12);
    const Boost100 expected = boost::math::beta(Boost100(to_boost(a)), Boost100(to_boost(b)));
    const auto beta = beta_function<Interval>(a, b);
    CHECK(beta.contains(from_boost(expected).to_rational()));
    CHECK(radius(beta) < upper(beta) * ten_to(-72));
    CHECK(abs(to_boost<Boost100>(centre(beta)) / expected - 1) < 1e-72);
    CHECK(from_boost(to_boost(a)) == a);
  }
}

TEST_CASE("constants follow the working precision", "[numeric]") {
  const PrecisionScope scope(2000);
  // Apéry's series, whose terms fall by a factor of four.
  Interval sum;
  Interval central(1);
  for (long k = 1; k < 1020; ++k) {
    central = central * (4 * k - 2) / -k;
    sum -= 1 / (central * (k * k * k));
  }
  CHECK(upper(riemann_zeta<Interval>(3) - 5 * sum / 2) < ten_to(-590));
  CHECK(upper(riemann_zeta<Interval>(2) - square(pi<Interval>()) / 6) < ten_to(-590));
}

TEST_CASE("exprel passes through zero", "[numeric]") {
  const PrecisionScope scope(120);
  for (int exponent = 0; exponent > -50; --exponent) {
    const Rational z = integer_power(Rational(-10), exponent);
    const Interval value = exprel(Interval(z));
    const PrecisionScope higher(600);
    CHECK(value.contains(expm1(Interval(z)) / z));
    CHECK(radius(value) < ten_to(-23));
  }
  CHECK(radius(exprel(Interval(Rational(1, 3)) * 3 - 1)) < ten_to(-33));
}

}  // namespace gpdref::test
