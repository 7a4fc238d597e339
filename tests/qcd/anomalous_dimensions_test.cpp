#include "gpdref/qcd/anomalous_dimensions.hpp"

#include "support/support.hpp"

namespace gpdref::test {
namespace {

std::string fractions(const Block<Rational>& m) {
  return m.qq.fraction() + " " + m.qg.fraction() + " " + m.gq.fraction() + " " + m.gg.fraction();
}

}  // namespace

// These agree with Gegenbauer moments of tiktaalik's x-space kernels to 1e-5.
TEST_CASE("the rational anchors hold exactly", "[qcd]") {
  const AnomalousDimensions<Rational> gamma({Sector::singlet, 4}, {1, 2, 5});
  CHECK(fractions(gamma.one_loop(1)) == "32/9 -16 -16/27 8/3");
  CHECK(fractions(gamma.two_loop(1)) == "3376/243 -2444/27 -1688/729 1222/81");
  CHECK(fractions(gamma.two_loop(3)) == "362363/12150 34849/6750 -416203/121500 993331/27000");
  CHECK(fractions(gamma.non_diagonal(3, 1)) == "967/243 -262/27 -143/27 2321/54");
  CHECK(fractions(gamma.non_diagonal(5, 3)) == "47248/7875 1113/125 -36871/9450 378059/12600");
  CHECK(fractions(gamma.non_diagonal(3, 3)) == "0 0 0 0");
}

TEST_CASE("quark number and momentum are conserved for every number of flavours", "[qcd]") {
  const int nf = GENERATE(3, 4, 5, 6);
  const AnomalousDimensions<Rational> valence({Sector::ns_minus, nf}, {0, 2, 0});
  CHECK(valence.one_loop(0).qq == 0);
  CHECK(valence.two_loop(0).qq == 0);
  const AnomalousDimensions<Rational> singlet({Sector::singlet, nf}, {1, 2, 1});
  for (const auto& m : {singlet.one_loop(1), singlet.two_loop(1)}) {
    CHECK(m.qq + 6 * m.gq == 0);
    CHECK(m.qg + 6 * m.gg == 0);
  }
}

TEST_CASE("the misprinted sign breaks both sum rules", "[qcd]") {
  const AnomalousDimensions<Rational> valence({Sector::ns_minus, 4, true}, {0, 2, 0});
  CHECK(valence.two_loop(0).qq == Rational(10, 9));
  const AnomalousDimensions<Rational> singlet({Sector::singlet, 4, true}, {1, 2, 1});
  CHECK(singlet.two_loop(1).qq + 6 * singlet.two_loop(1).gq == Rational(-26, 243));
}

TEST_CASE("intervals enclose the exact anomalous dimensions at large j", "[qcd]") {
  const PrecisionScope scope(100);
  const AnomalousDimensions<Rational> exact({Sector::singlet, 5}, {1, 2, 201});
  const AnomalousDimensions<Interval> enclosed({Sector::singlet, 5}, {1, 2, 201});
  for (int entry = 0; entry < 4; ++entry) {
    CHECK(enclosed.two_loop(201)[entry].contains(exact.two_loop(201)[entry]));
    CHECK(enclosed.non_diagonal(201, 77)[entry].contains(exact.non_diagonal(201, 77)[entry]));
  }
}

}  // namespace gpdref::test
