// The anomalous dimensions at complex j against Mellin integrals of the splitting functions of
// Altarelli and Parisi (one loop) and of Curci, Furmanski and Petronzio (two loops).

#include <boost/math/quadrature/tanh_sinh.hpp>
#include <complex>
#include <numbers>

#include "gpdref/numeric/complex.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

using ComplexDouble = std::complex<double>;

constexpr double cf = 4.0 / 3;
constexpr double ca = 3;
constexpr double tf_nf = 2;
constexpr double zeta2 = std::numbers::pi * std::numbers::pi / 6;
constexpr double zeta3 = 1.2020569031595942;

/// whole(x), which goes like pole/(1 − x) and is a plus distribution there, and a multiple of δ(1 −
/// x).
struct Splitting {
  std::function<double(double)> whole;
  double pole = 0;
  double delta = 0;

  /// The paper's γ = −2 ∫ x^j P(x) dx.
  [[nodiscard]] ComplexDouble anomalous_dimension(ComplexDouble j) const {
    boost::math::quadrature::tanh_sinh<double> rule;
    const auto integrand = [&](double x) {
      return x < 1e-100 || x > 1 - 1e-13 ? 0 : std::pow(x, j) * whole(x) - pole / (1 - x);
    };
    return -2.0 * (rule.integrate(integrand, 0.0, 1.0, 1e-12) + delta);
  }
};

/// ∫ ln((1 − z)/z) dz/z from x/(1 + x) to 1/(1 + x).
double s2_of(double x) {
  const double u = std::log1p(x);  // Li₂(−x) is a series of Bernoulli numbers in it
  double dilogarithm = -u - u * u / 4;
  int power = 1;
  for (const double coefficient : {1 / 36.0, -1 / 3600.0, 1 / 211680.0, -1 / 10886400.0,
                                   1 / 526901760.0, -691 / 16999766784000.0})
    dilogarithm -= coefficient * std::pow(u, power += 2);
  return -2 * dilogarithm + std::pow(std::log(x), 2) / 2 - 2 * std::log(x) * u - zeta2;
}

double p_qq(double x) { return 2 / (1 - x) - 1 - x; }
double p_qg(double x) { return x * x + (1 - x) * (1 - x); }
double p_gq(double x) { return (1 + (1 - x) * (1 - x)) / x; }
double p_gg(double x) { return 1 / (1 - x) + 1 / x - 2 + x * (1 - x); }

constexpr double cusp = ca * (67.0 / 18 - zeta2) - tf_nf * 10 / 9;

Splitting two_loop_non_singlet(int sigma) {
  const auto whole = [sigma](double x) {
    const double l = std::log(x);
    const double quark =
        cf * cf *
            (-(2 * l * std::log1p(-x) + 1.5 * l) * p_qq(x) - (1.5 + 3.5 * x) * l -
             (1 + x) * l * l / 2 - 5 * (1 - x)) +
        cf * ca * ((l * l / 2 + 11 * l / 6) * p_qq(x) + (1 + x) * l + 20 * (1 - x) / 3) +
        cf * tf_nf * (-2 * l * p_qq(x) / 3 - 4 * (1 - x) / 3) + cf * cusp * p_qq(x);
    return quark +
           sigma * cf * (cf - ca / 2) * (2 * p_qq(-x) * s2_of(x) + 2 * (1 + x) * l + 4 * (1 - x));
  };
  return {whole, 2 * cf * cusp,
          cf * cf * (3.0 / 8 - 3 * zeta2 + 6 * zeta3) +
              cf * ca * (17.0 / 24 + 11 * zeta2 / 3 - 3 * zeta3) -
              cf * tf_nf * (1.0 / 6 + 4 * zeta2 / 3)};
}

Splitting two_loop_gluon() {
  const auto whole = [](double x) {
    const double l = std::log(x);
    return cf * tf_nf *
               (-16 + 8 * x + 20 * x * x / 3 + 4 / (3 * x) - (6 + 10 * x) * l -
                (2 + 2 * x) * l * l) +
           ca * tf_nf * (2 - 2 * x + 26 * (x * x - 1 / x) / 9 - 4 * (1 + x) * l / 3) +
           ca * ca *
               (13.5 * (1 - x) + 67 * (x * x - 1 / x) / 9 - (25 - 11 * x + 44 * x * x) * l / 3 +
                4 * (1 + x) * l * l + 2 * p_gg(-x) * s2_of(x) +
                (l * l - 4 * l * std::log1p(-x)) * p_gg(x)) +
           2 * ca * cusp * p_gg(x);
  };
  return {whole, 2 * ca * cusp, ca * ca * (8.0 / 3 + 3 * zeta3) - cf * tf_nf - 4 * ca * tf_nf / 3};
}

}  // namespace

TEST_CASE("at complex j the diagonal entries are Mellin moments of the splitting functions",
          "[qcd]") {
  const ComplexDouble n =
      GENERATE(ComplexDouble(0.75, 1.5), ComplexDouble(1.25, -4), ComplexDouble(3, 0.25));
  const int index = GENERATE(0, 4);
  const ComplexDouble j = n + static_cast<double>(index);
  const PrecisionScope scope(100);
  const auto tower = [&](Sector sector, Polarisation kind = Polarisation::unpolarised) {
    const Complex origin(Rational::from_double(n.real()), Rational::from_double(n.imag()));
    return AnomalousDimensions<Complex>({sector, 4, false, kind}, origin, 2, Order::nlo);
  };
  const auto check = [&](const Complex& ours, const Splitting& splitting,
                         ComplexDouble factor = 1) {
    const ComplexDouble theirs = factor * splitting.anomalous_dimension(j);
    CAPTURE(j, theirs);
    CHECK(std::abs(ComplexDouble(to_double(ours.real()), to_double(ours.imaginary())) - theirs) <
          1e-8);
  };
  const auto singlet = tower(Sector::singlet);
  check(singlet.one_loop(index).qq, {[](double x) { return cf * p_qq(x); }, 2 * cf, 1.5 * cf});
  check(singlet.one_loop(index).qg, {[](double x) { return 2 * tf_nf * p_qg(x); }}, 6.0 / j);
  check(singlet.one_loop(index).gq, {[](double x) { return cf * p_gq(x); }}, j / 6.0);
  check(singlet.one_loop(index).gg,
        {[](double x) { return 2 * ca * p_gg(x); }, 2 * ca, (11 * ca - 4 * tf_nf) / 6});
  check(singlet.two_loop(index).gg, two_loop_gluon());
  check(tower(Sector::ns_plus).two_loop(index).qq, two_loop_non_singlet(1));
  check(tower(Sector::ns_minus).two_loop(index).qq, two_loop_non_singlet(-1));
  const auto helicity = tower(Sector::singlet, Polarisation::helicity);
  check(helicity.one_loop(index).qg, {[](double x) { return 2 * tf_nf * (2 * x - 1); }}, 6.0 / j);
  check(helicity.one_loop(index).gq, {[](double x) { return cf * (2 - x); }}, j / 6.0);
}

}  // namespace gpdref::test
