#include "numeric/wide_complex.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

using detail::WideComplex;

/// Now and then real, whole or zero, and of any size.
Complex any_complex(Random& random) {
  const auto part = [&] {
    return Rational(random.integer(-1000000, 1000000), random.integer(1, 999983));
  };
  if (random.one_in(8)) return Complex(random.integer(-2, 2));
  const Rational real = part();
  Complex z(real, random.one_in(6) ? Rational() : part());
  acb_mul_2exp_si(z.get(), z.get(),
                  random.one_in(3) ? random.integer(-600, 600) : random.integer(-60, 60));
  return sharpened(z);
}

template <class T>
T operation_on(int operation, const std::array<Complex, 3>& operands, long integer) {
  const std::array x{T(operands[0]), T(operands[1]), T(operands[2])};
  T sum = x[2];
  T::add_dot(sum, x.data(), 1, &x[2], -1, 3);
  return std::array{x[0] + x[1],
                    x[0] - x[1],
                    sum,
                    x[0] * x[1],
                    x[0] / x[1],
                    x[0] * integer,
                    x[0] / integer,
                    x[0] * T(Rational(7, integer))}
      .at(operation);
}

}  // namespace

TEST_CASE("the type of a fixed width does what Arb does, within its error and to its bits",
          "[numeric]") {
  Random random(25);
  for (int i = 0; i < 6000; ++i) {
    const long bits = random.integer(40, WideComplex::most_bits);
    const PrecisionScope scope(bits);
    std::array operands{any_complex(random), any_complex(random), any_complex(random)};
    if (random.one_in(6))
      operands[1] =
          sharpened(operands[0] * (1 + integer_power(Rational(2), -random.integer(1, 200))));
    const long integer = (random.one_in(2) ? -1 : 1L) * random.integer(1, 200) *
                         (random.one_in(3) ? 1L << random.integer(0, 54) : 1);
    const int operation = random.integer(0, 7);
    CAPTURE(i, bits, operation, integer);
    const auto wide = operation_on<WideComplex>(operation, operands, integer);
    const PrecisionScope exact_scope(3000);
    const auto exact = operation_on<Complex>(operation, operands, integer);
    REQUIRE(radius(wide).is_finite() == radius(exact).is_finite());
    if (!radius(exact).is_finite()) continue;
    CHECK(lower(Complex(sharpened(wide)) - exact) <= radius(wide));
    if (operation > 2) CHECK(radius(wide) <= upper(exact) * Magnitude::power_of_two(6 - bits));
  }
}

TEST_CASE("an exact zero of a fixed width stays exact", "[numeric]") {
  const PrecisionScope scope(150);
  const WideComplex third(Rational(1, 3));
  CHECK(upper(third * WideComplex() + WideComplex() / third).is_zero());
  CHECK_FALSE(upper(third * 3 - 1).is_zero());
  CHECK(lower(third * 3 - 1).is_zero());
}

}  // namespace gpdref::test
