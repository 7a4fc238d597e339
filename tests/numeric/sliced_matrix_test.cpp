#include "numeric/sliced_matrix.hpp"

#include "support/support.hpp"

namespace gpdref::test {
namespace {

using detail::SlicedMatrix;
using detail::WideComplex;

/// Up to 2^exponent in size, and now and then real or zero.
Complex complex_below(Random& random, long exponent) {
  if (random.one_in(10)) return {};
  const Rational real = random.between(-1, 1) / 3;
  Complex z(real, random.one_in(6) ? Rational() : random.between(-1, 1) / 7);
  acb_mul_2exp_si(z.get(), z.get(), exponent);
  return sharpened(z);
}

}  // namespace

TEST_CASE("a sliced matrix gives the product of Arb, within its error and to its bits",
          "[numeric]") {
  Random random(27);
  for (int i = 0; i < 150; ++i) {
    const long bits = random.integer(40, WideComplex::most_bits);
    const PrecisionScope scope(bits);
    const int width = i == 0 ? 1500 : random.integer(1, 20);
    const long fall = random.one_in(2) ? 0 : random.integer(-20, static_cast<int>(bits) + 50);
    std::vector<Magnitude> scales;
    std::vector<WideComplex> vector;
    for (int k = 0; k < width; ++k) {
      const long exponent = random.integer(-400, 400);
      scales.push_back(Magnitude::power_of_two(exponent));
      vector.emplace_back(complex_below(random, exponent - fall));
    }
    std::vector<int> lengths(random.integer(1, 11));
    std::vector<std::vector<WideComplex>> rows;
    for (int& length : lengths) {
      length = i == 0 ? width : random.integer(0, width);
      const long exponent = random.integer(-400, 400);
      rows.emplace_back();
      for (int k = 0; k < length; ++k) {
        const long spread = random.one_in(3) ? random.integer(0, 200) : 0;
        rows.back().emplace_back(complex_below(random, exponent - scales[k].exponent() - spread));
      }
    }
    const SlicedMatrix matrix(
        lengths, [&](int row, int k) -> const WideComplex& { return rows[row][k]; }, scales);
    const std::vector<WideComplex> product = matrix * vector;

    const PrecisionScope exact_scope(3000);
    REQUIRE(product.size() == rows.size());
    for (int row = 0; row < count_of(rows); ++row) {
      Complex exact;
      Magnitude size;
      for (int k = 0; k < lengths[row]; ++k) {
        exact += Complex(sharpened(rows[row][k])) * Complex(sharpened(vector[k]));
        size += upper(rows[row][k]) * scales[k];
      }
      CAPTURE(i, bits, fall, row);
      CHECK(lower(Complex(sharpened(product[row])) - exact) <= radius(product[row]));
      CHECK(radius(product[row]) <= size * Magnitude::power_of_two(12 - bits - std::min(fall, 0L)));
    }
  }
}

TEST_CASE("a sliced matrix passes on the errors of its factors, and exact zeros", "[numeric]") {
  const PrecisionScope scope(150);
  WideComplex entry(3);
  WideComplex component(5);
  const auto product = [&] {
    const SlicedMatrix matrix(
        std::array{1}, [&](int, int) -> const WideComplex& { return entry; },
        std::array{upper(component)});
    return (matrix * std::array{component})[0];
  };
  widen(entry, Magnitude(1e-10));
  CHECK(std::abs(radius(product()).to_double() / 5e-10 - 1) < 1e-6);
  widen(component, Magnitude(1e-10));
  CHECK(std::abs(radius(product()).to_double() / 8e-10 - 1) < 1e-6);
  widen(component, Magnitude::infinity());
  CHECK_FALSE(radius(product()).is_finite());
  component = {};
  CHECK(upper(product()).is_zero());
  const SlicedMatrix matrix(
      std::array{2}, [&](int, int) -> const WideComplex& { return entry; },
      std::array{Magnitude(1), Magnitude()});
  CHECK_FALSE(radius((matrix * std::array{entry, entry})[0]).is_finite());
}

}  // namespace gpdref::test
