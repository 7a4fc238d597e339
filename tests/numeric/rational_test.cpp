#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("numbers are read exactly", "[numeric]") {
  CHECK(number("0.1") == Rational(1, 10));
  CHECK(number("-2.5e-3") == Rational(-1, 400));
  CHECK(number("+.5") == Rational(1, 2));
  CHECK(number("010") == 10);
  CHECK(number("1e14") == 100000000000000);
  CHECK(number("1.5/4.5") == Rational(1, 3));
}

TEST_CASE("anything but a number is refused", "[numeric]") {
  const std::string text = GENERATE("", ".", "1/0", "nan", "inf", "1@2", "0x10", "1.5D-3", "1e",
                                    "1..2", "1/2/3", "--1", "1 2", "1e99999999999999999999");
  CAPTURE(text);
  CHECK_THROWS_AS(number(text), InputError);
}

TEST_CASE("the text of a number reads back as that number", "[numeric]") {
  CHECK(number("0.00125").text() == "0.00125");
  CHECK(number("1e14").text() == "1e14");
  CHECK(number("-12.5e-9").text() == "-1.25e-8");
  CHECK(Rational(2, 6).text() == "1/3");
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    const Rational scale = integer_power(Rational(10), random.integer(-12, 12));
    const Rational x = random.between(-50, 50) * scale / (i % 9 + 1);
    CHECK(number(x.text()) == x);
  }
}

}  // namespace gpdref::test
