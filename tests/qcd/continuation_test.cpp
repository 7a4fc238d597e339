#include "gpdref/qcd/continuation.hpp"

#include "gpdref/numeric/complex.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("polygammas far left of the origin are those of Arb's recurrence", "[qcd]") {
  const PrecisionScope scope(150);
  const int order = GENERATE(1, 2);
  const Complex z(Rational(-253, 10), Rational(GENERATE(0, 1, -30), 5));
  Complex direct;
  acb_polygamma(direct.get(), Complex(order).get(), z.get(), working_precision());
  CHECK(upper(polygamma(order, z) - direct) < upper(direct) * ten_to(-35));
}

TEST_CASE("polygammas and the dilogarithm integral agree with the finite sums", "[qcd]") {
  const Channel channel{GENERATE(Sector::singlet, Sector::ns_plus, Sector::ns_minus), 5};
  const PrecisionScope scope(250);
  const std::vector<int> indices{1, 2, 3, 8, 200};
  const auto exact = exact_forward_two_loop(channel, indices);
  const AnomalousDimensions<Interval> tabled(channel, {1, 1, 200});
  for (int i = 0; i < count_of(indices); ++i) {
    const Interval j(indices[i]);
    const auto continued = forward_two_loop(
        channel, j, continued_harmonic_sums<Interval>(indices[i], channel.sigma()));
    for (int entry = 0; entry < 4; ++entry) {
      CHECK(upper(continued[entry] - exact[i][entry].enclosure()) < ten_to(-65));
      CHECK(upper(to_conformal_normalisation(continued, j)[entry] -
                  tabled.two_loop(indices[i])[entry]) < ten_to(-65));
    }
    CHECK((exact[i].qq.zeta3 == 0) == (indices[i] % 2 == channel.lowest_j()));
  }
}

TEST_CASE("the sums at real j have their known values and recurrence", "[qcd]") {
  const PrecisionScope scope(200);
  const auto half = continued_harmonic_sums<Interval>(Rational(-1, 2), 1);
  CHECK(upper(half.s1 - (2 - 2 * log(Interval(2)))) < ten_to(-55));
  CHECK(upper(half.s2 - (4 - square(pi<Interval>()) / 3)) < ten_to(-55));
  const Rational j(27, 10);
  const auto below = continued_harmonic_sums<Interval>(j - 1, -1);
  const auto here = continued_harmonic_sums<Interval>(j, 1);
  CHECK(upper(here.s_tilde - below.s_tilde - here.s1 / square(j + 1)) < ten_to(-55));
}

TEST_CASE("the paper's fit has its measured error", "[qcd]") {
  // ∫ (fit − Li₂(x)/(1 + x)) x² dx, by mpmath's quadrature.
  const auto s_tilde = [](Dilogarithm how) {
    return continued_harmonic_sums<Float>(2, 1, how).s_tilde;
  };
  CHECK(std::abs(to_double(s_tilde(Dilogarithm::fit) - s_tilde(Dilogarithm::exact)) -
                 0.00205999678) < 1e-12);
}

}  // namespace gpdref::test
