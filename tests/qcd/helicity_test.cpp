#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "gpdref/qcd/forward.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

Channel helicity_singlet(int nf) { return {Sector::singlet, nf, false, Polarisation::helicity}; }

std::string fractions_in(const Block<Rational>& m) {
  return m.qq.fraction() + " " + m.qg.fraction() + " " + m.gq.fraction() + " " + m.gg.fraction();
}

}  // namespace

TEST_CASE("the helicity anchors hold exactly", "[qcd]") {
  const AnomalousDimensions<Rational> gamma(helicity_singlet(4), {0, 2, 4});
  CHECK(fractions_in(gamma.one_loop(0)) == "0 0 0 0");
  CHECK(fractions_in(gamma.two_loop(0)) == "16 0 0 0");
  CHECK(fractions_in(gamma.two_loop(2)) == "12755/486 -43/54 -8495/2916 22223/648");
  CHECK(fractions_in(gamma.non_diagonal(4, 2)) == "7532/1215 98/15 -1666/405 14161/405");
  CHECK(fractions_in(gamma.non_diagonal(2, 0)) == "49/9 0 -215/27 0");
}

TEST_CASE("the two-loop helicity GQ entries are the moments of an x-space kernel", "[qcd]") {
  const auto rows = data_records("helicity_gq.csv");
  REQUIRE(rows.size() > 70);
  for (const Record& row : rows) {
    const int j = parse_integer(row.at("j"));
    const int k = parse_integer(row.at("k"));
    const AnomalousDimensions<Rational> gamma(helicity_singlet(parse_integer(row.at("nf"))),
                                              {0, 2, j});
    const Rational ours = j == k ? gamma.two_loop(j).gq : gamma.non_diagonal(j, k).gq;
    CAPTURE(row.at("nf"), j, k);
    CHECK(abs(ours - number(row.at("gq"))) * 100000000 <= abs(ours));
  }
}

// A hard parton hands on its helicity, so the two sets of kernels meet as x → 1. At two loops the
// usual scheme spoils that for GQ.
TEST_CASE("helicity and unpolarised anomalous dimensions meet at large j", "[qcd]") {
  const int j = 2000;
  const HarmonicSums<Float> sums = harmonic_sums<Float>(j, -1, {})[j];
  const Block<Float> helicity = forward_two_loop(helicity_singlet(5), Float(j), sums);
  const Block<Float> unpolarised = forward_two_loop({Sector::singlet, 5}, Float(j), sums);
  for (const int entry : {0, 1, 3}) {
    CAPTURE(entry);
    CHECK(std::abs(to_double(helicity[entry] / unpolarised[entry]) - 1) < 2e-3);
  }
}

}  // namespace gpdref::test
