#include "gpdref/case/tower.hpp"

#include "gpdref/evolution/evolve_moments.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// The paper's 𝒪_j of one parton, from the towers that reach the spin j.
Complex moment_from_towers(const Case& request, const Skewness& skewness, int j, int parton) {
  Complex monic;
  for (int n = j; n >= 0; n -= 2) {
    const Tower tower =
        evolved_tower(request, j % 2 == 1 ? 1 : -1, Complex(n), (j - n) / 2, skewness.xi)[0];
    monic += tower.back()[parton] * integer_power(skewness.xi, j - n);
  }
  const int degree = j - parton;
  const Rational leading = integer_power(2 * (2 - skewness.zeta), degree) *
                           pochhammer(gegenbauer_index(parton), degree) / pochhammer(1, degree);
  return monic * leading / (parton == 0 ? 1 : 1 + skewness.xi);
}

}  // namespace

TEST_CASE("at whole n the complex towers give the real moments", "[case]") {
  const std::string input = GENERATE(
      "--model cteq4lq", "--sector ns+", "--sector ns- --q2 0.4", "--model les-houches-helicity",
      "--model les-houches-helicity --sector ns+", "--model les-houches-helicity --sector ns-",
      "--model les-houches --thresholds 2,5 --flavour b+",
      "--model goloskokov-kroll --t -0.3 --flavour dbar");
  const std::string scheme =
      GENERATE("--order lo", "--solution product", "--solution truncated", "--solution exact");
  const Case request = case_of(input + " " + scheme);
  const Skewness skewness = Skewness::from_xi({2, 7});
  const PrecisionScope scope(160);
  const auto moments = evolved_moments<Interval>(request, skewness, 7)[0];
  for (const Sector sector : request.quark_sectors()) {
    const int j = request.channel_of(sector).lowest_j() + 6;
    const bool has_gluon = request.channel().is_singlet() && j % 2 == request.channel().lowest_j();
    for (int parton = 0; parton <= (has_gluon ? 1 : 0); ++parton) {
      CAPTURE(input, scheme, j, parton);
      const Complex real(moments[j][parton]);
      CHECK(upper(moment_from_towers(request, skewness, j, parton) - real) <
            lower(real) * ten_to(-30));
    }
  }
}

TEST_CASE("a tower's spins may be counted from any of them", "[case]") {
  const PrecisionScope scope(128);
  Random random(5);
  for (int i = 0; i < 12; ++i) {
    const Channel channel{i % 3 == 0 ? Sector::ns_minus : Sector::singlet, 4, false,
                          i % 2 == 0 ? Polarisation::unpolarised : Polarisation::helicity};
    const Complex n(random.between(-30, 3), random.between(1, 40) * (i < 9 ? 1 : 9));
    const AnomalousDimensions<Complex> from_n(channel, n, 20, Order::nlo);
    const AnomalousDimensions<Complex> from_above(channel, n + 36, 2, Order::nlo);
    for (const auto& gap : {from_n.two_loop(38) - from_above.two_loop(2),
                            from_n.non_diagonal(40, 36) - from_above.non_diagonal(4, 0)}) {
      for (int entry = 0; entry < 4; ++entry) CHECK(upper(gap[entry]) < ten_to(-20));
    }
  }
}

TEST_CASE("a case without the tower is refused", "[case]") {
  CHECK(contains(input_error([] { evolved_tower(case_of(""), -1, Complex(2), 3); }), "signature"));
  CHECK(contains(input_error([] { evolved_tower(case_of(""), 1, Complex(0), 3); }), "pole"));
  CHECK(contains(input_error([] { evolved_moments<Float>(case_of(""), {}, -1); }), "degree"));
}

}  // namespace gpdref::test
