#include "towers/partial_waves.hpp"

#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// The kernels at two precisions must have the digits of each, and agree to those of the lower.
void check_kernels(Random& random, long low_bits, long high_bits) {
  const Rational n_real(random.integer(-400, 8), 8);
  const Rational n_imaginary(random.integer(1, 200), 8);
  const Rational near = random.small(1, 6) / 10;
  const std::vector<Rational> places{0,        random.inside(0, 1), {866, 1000}, 1 - near, 1,
                                     1 + near, random.inside(1, 3)};
  const Rational& z = places[random.integer(0, count_of(places) - 1)];
  const auto branch = z >= 1 || random.one_in(2) ? detail::Branch::plus : detail::Branch::minus;
  const int mmax = random.integer(0, 4);
  CAPTURE(n_real, n_imaginary, z, mmax, low_bits, high_bits);
  const auto kernels = [&]<class T>(long bits, const T& one) {
    const PrecisionScope scope(bits);
    Doublet<std::vector<T>> waves{std::vector<T>(mmax + 1), std::vector<T>(mmax + 1)};
    detail::PartialWaves<T>(Complex(n_real, n_imaginary), mmax)({z, branch}, one, waves.quark,
                                                                waves.gluon);
    Tower tower;
    for (int m = 0; m <= mmax; ++m)
      tower.push_back({Complex(waves.quark[m]), Complex(waves.gluon[m])});
    return tower;
  };
  const Tower low = low_bits <= detail::WideComplex::most_bits && random.one_in(2)
                        ? kernels(low_bits, detail::WideComplex(1))
                        : kernels(low_bits, Complex(1));
  const Tower high = kernels(high_bits, Complex(1));
  const PrecisionScope scope(high_bits);
  for (int m = 0; m <= mmax; ++m) {
    for (int parton = 0; parton < 2; ++parton) {
      CHECK(lower(low[m][parton] - high[m][parton]).is_zero());
      CHECK(radius(high[m][parton]) <=
            upper(high[m].quark) * Magnitude::power_of_two(48 - high_bits));
    }
  }
}

}  // namespace

TEST_CASE("the kernels agree between random precisions", "[towers]") {
  Random random(14);
  for (int i = 0; i < 120; ++i) {
    const long bits = std::lround(64 * std::pow(40.0, to_double(random.between(0, 1))));
    check_kernels(random, bits, bits + random.integer(30, 1500));
  }
}

TEST_CASE("so they do at many thousands of bits", "[towers][long]") {
  Random random(15);
  for (int i = 0; i < 4; ++i)
    check_kernels(random, random.integer(3000, 6000), limits::most_bits >> 3);
}

TEST_CASE("the kernels agree up to the highest precision", "[towers][sweep]") {
  Random random(15);
  for (int i = 0; i < 6; ++i)
    check_kernels(random, random.integer(3000, 12000), limits::most_bits >> (i % 3));
}

TEST_CASE("more bits do not lose the digits", "[towers]") {
  const std::string line =
      "--order lo --sector ns- --xi 0.2 --x 0.1 --method towers --mmax 2 --sum partial --bits ";
  const Value value = values_of(line + "1400")[0];
  CHECK(value.digits(16) == 16);
  CHECK(gap(value, values_of(line + "128")[0]) <= ten_to(-16));
}

}  // namespace gpdref::test
