#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// A seeded chain of every operation, on moved, copied and aliased operands.
template <class T>
T chain_of_operations(unsigned seed) {
  Random random(seed);
  T x(random.between(1, 2));
  for (int i = 0; i < 12; ++i) {
    const T y(random.between(-3, 3) + Rational(1, 7));
    const int n = random.integer(1, 9) * (i % 2 == 0 ? 1 : -1);
    x = (x * y - n) / (square(y) + 1) + (n - x) / n * Rational(2, 3);
    x -= 2 / (y * y + 3) * -x;
    x /= n;
  }
  return x;
}

}  // namespace

TEST_CASE("errors cover the exact result of a chain of operations", "[numeric]") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const PrecisionScope scope(40 + 3 * seed);
    const auto exact = chain_of_operations<Rational>(seed);
    CHECK(chain_of_operations<Interval>(seed).contains(exact));
    const Value in_mpfr = to_value(chain_of_operations<Float>(seed));
    CHECK(gap(in_mpfr, exact) <= in_mpfr.rounding);
    CHECK(in_mpfr.rounding < Magnitude::power_of_two(30 - working_precision()));
    const Value in_double = to_value(chain_of_operations<Double>(seed));
    CHECK(gap(in_double, exact) <= in_double.rounding);
  }
}

TEST_CASE("magnitudes reach beyond the range of double and round upwards", "[numeric]") {
  const Magnitude tiny = ten_to(-5000);
  CHECK(std::abs((tiny * tiny).log10() + 10000) < 1e-6);
  CHECK(Magnitude(1) + tiny > Magnitude(1));
  CHECK(lower_difference(Magnitude(1), tiny) < Magnitude(1));
  CHECK(lower_difference(tiny, Magnitude(1)).is_zero());
  CHECK_FALSE((Magnitude(1) / Magnitude()).is_finite());
  CHECK_FALSE((Magnitude::infinity() * tiny).is_finite());
}

TEST_CASE("a printed value is within its error, which is within its last digit", "[numeric]") {
  Random random(2);
  const PrecisionScope scope(200);
  for (int i = 0; i < 2000; ++i) {
    const Rational near_ten = 10 - integer_power(Rational(10), -random.integer(0, 30));
    const Rational x = i % 3 == 0 ? near_ten : random.between(-20, 20) / 7 + Rational(1, 9999);
    const Magnitude error = ten_to(random.integer(-300, 15) / 10.0);
    const PrintedValue printed = print_value({Real(x), error, {}}, 20);
    CAPTURE(printed.number, printed.error);
    CHECK(abs(number(printed.number) - x) + Real::from_magnitude(error).to_rational() <=
          number(printed.error));
    if (printed.digits == 0) continue;
    const int exponent = std::stoi(printed.number.substr(printed.number.find('e') + 1));
    CHECK(number(printed.error) <= integer_power(Rational(10), exponent - printed.digits + 1));
  }
}

TEST_CASE("the precision loop recovers from a bad prediction and stops at a zero", "[numeric]") {
  const auto result = detail::raise_precision({Arithmetic::certified, 30, {}}, 0, [](long) {
    const Interval third(Rational(1, 3));
    const Interval huge(number("1e200"));
    return std::vector{to_value(third + huge - huge), to_value(third * 3 - 1)};
  });
  CHECK(result.values[0].digits(30) == 30);
  CHECK(result.values[1].digits(30) == 0);
  CHECK(meets_digits(result.values[1], 30, Magnitude(1)));
  CHECK(result.bits < 3000);
}

TEST_CASE("an exception in a loop or in the progress callback reaches the caller",
          "[numeric][threads]") {
  const ExecutionScope threads({3, {}});
  const auto fail_once = [](int item) {
    if (item == 17) throw InputError("item 17");
  };
  CHECK(input_error([&] { detail::parallel_for("test", 100, fail_once); }) == "item 17");
  const ExecutionScope stopped({2, [](std::string_view, double) { throw InputError("stop"); }});
  CHECK(input_error([] { values_of("--nmax 100"); }) == "stop");
}

}  // namespace gpdref::test
