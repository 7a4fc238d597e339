#include "gpdref/model/moments.hpp"

#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("the built-in models have their known sums", "[model]") {
  const auto momentum = [](const std::string& name) {
    const Case request = case_of("--model " + name);
    const Skewness forward = Skewness::from_xi(0);
    const auto moments = conformal_moments<Float>(request.input(forward), forward, {1, 2, 1});
    return to_double(moments[1].quark / 6 + moments[1].gluon);
  };
  CHECK(std::abs(momentum("cteq4lq") - 0.9808) < 5e-5);
  CHECK(std::abs(momentum("les-houches") - 1) < 1e-6);
  const auto valence = quark_distribution(load_model("les-houches"), {{"u_v", 1}, {"d_v", -1}});
  CHECK(power_moments<Interval>(valence, Rational(1, 3), {0, 2, 0})[0].contains(1));
}

// With f = 6y(1 − y) and b = 1: ⟨t²⟩ = ⟨y²⟩ + ξ²⟨(1 − y)²⟩/5 and ⟨t³⟩ = ⟨y³⟩ + 3ξ²⟨y(1 − y)²⟩/5.
TEST_CASE("low moments match those worked by hand", "[model]") {
  const Skewness skewness = Skewness::from_xi(Rational(1, 3));
  const Rational xi2 = square(skewness.xi);
  const auto powers = power_moments<Interval>({{6, 1, 1, 1, "u_v"}}, skewness.xi, {0, 1, 3});
  const Rational second = Rational(3, 10) * (1 + xi2 / 5);
  CHECK(powers[2].contains(second));
  CHECK(powers[3].contains(Rational(1, 5) + 3 * xi2 / 50));
  const auto quark = gegenbauer_moments(powers, 0, skewness, {0, 1, 3});
  CHECK(quark[2].contains(square(2 - skewness.zeta) * (15 * second - 3 * xi2) / 2));
  const auto gluon = gegenbauer_moments(powers, 1, skewness, {0, 1, 3});
  CHECK(gluon[2].contains(square(2 - skewness.zeta) * (35 * second - 5 * xi2) / 2));
  CHECK(radius(gluon[2]) < ten_to(-30));
}

TEST_CASE("a moment that diverges is refused, and the finite ones are not", "[model]") {
  const auto sea = quark_distribution(load_model("les-houches"), {{"dbar", 1}});
  CHECK(contains(input_error([&] { power_moments<Float>(sea, 0, {0, 2, 4}); }), "dbar diverges"));
  CHECK(power_moments<Interval>(sea, 0, {1, 2, 5})[1].is_positive());
}

}  // namespace gpdref::test
