#include <boost/math/quadrature/tanh_sinh.hpp>
#include <cmath>
#include <numbers>

#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// −2 times a Mellin moment of the two-loop kernel in x (Vogelsang, hep-ph/9706511).
double moment_of_transversity_kernel(double j, int sigma, int nf) {
  static boost::math::quadrature::tanh_sinh<double> rule;
  static boost::math::quadrature::tanh_sinh<double> inner;
  const double cf = 4.0 / 3;
  const double ca = 3;
  const double tf = nf / 2.0;
  const double pi2 = std::numbers::pi * std::numbers::pi;
  const double zeta3 = boost::math::constants::zeta_three<double>();
  const double at_one = cf * ca / 2 * (67.0 / 9 - pi2 / 3) - 10.0 / 9 * cf * tf;
  const auto integrand = [&](double x) {
    const double l = std::log(x);
    const double of_pole = -cf * cf * (1.5 + 2 * std::log1p(-x)) * l +
                           cf * ca / 2 * (11.0 / 3 + l) * l - 2.0 / 3 * cf * tf * l + at_one;
    const double s2 =
        -l * inner.integrate([&](double s) { return std::log(std::expm1(std::log1p(x) - s * l)); },
                             0.0, 1.0);
    const double to_antiquark = cf * (cf - ca / 2) * (x - 1 - 4 * s2 * x / (1 + x));
    const double regular = cf * (cf - ca / 2) * (1 - x) + sigma * to_antiquark;
    return std::pow(x, j) * regular + 2 * (std::pow(x, j + 1) * of_pole - at_one) / (1 - x);
  };
  const double local = cf * cf * (3.0 / 8 - pi2 / 2 + 6 * zeta3) +
                       cf * ca / 2 * (17.0 / 12 + 11 * pi2 / 9 - 6 * zeta3) -
                       2.0 / 3 * cf * tf * (0.25 + pi2 / 3);
  return -2 * (rule.integrate(integrand, 1e-30, 1 - 1e-14) + local);
}

}  // namespace

TEST_CASE("the two-loop transversity is the moment of the published kernel", "[qcd]") {
  const PrecisionScope scope(80);
  const Sector sector = GENERATE(Sector::ns_plus, Sector::ns_minus);
  const Channel channel{sector, GENERATE(3, 5), false, Polarisation::transversity};
  for (const Rational& j : parse_list("0,1,2,3,5/2,10,25")) {
    const Float ours =
        forward_two_loop(channel, Float(j), continued_harmonic_sums<Float>(j, channel.sigma())).qq;
    CAPTURE(j);
    CHECK(std::abs(to_double(ours) /
                       moment_of_transversity_kernel(to_double(j), channel.sigma(), channel.nf) -
                   1) < 1e-10);
  }
  const int lowest = channel.lowest_j();
  const AnomalousDimensions<Rational> gamma({sector, 4, false, Polarisation::transversity},
                                            {lowest, 2, lowest});
  CHECK(gamma.two_loop(lowest).qq == (lowest == 0 ? Rational(439, 27) : Rational(23)));
}

TEST_CASE("transversity at LO is that of APFEL++, by both routes", "[qcd]") {
  const std::vector<Record> rows = data_records("apfelxx_transversity.csv");
  const std::string line = std::string(
                               "--model soffer-transversity --xi 0.31 --q2 100 --order lo --x "
                               ".05,.15,.25,.4,.5,.7 --digits 7 --method ") +
                           GENERATE("series", "towers");
  const std::vector<Value> singlet = values_of(line);
  const std::vector<Value> valence = values_of(line + " --sector ns-");
  for (int i = 0; i < count_of(rows); ++i) {
    for (const auto& [name, value] :
         {std::pair("quark", singlet[2L * i]), std::pair("gluon", singlet[2L * i + 1]),
          std::pair("u_v", valence[i])})
      CHECK(gap(value, number(rows[i].at(name))) < upper(value.centre) * 3e-5);
  }
}

TEST_CASE("transversity has flavours at NLO, but no gluon", "[qcd]") {
  const std::string line =
      "--model soffer-transversity --xi 0.3 --x 0.2 --nmax 12 --thresholds 3,5 ";
  const auto quark = [&](const std::string& more) {
    return to_double(values_of(line + more).at(0));
  };
  CHECK(std::abs(2 * quark("--flavour u") - quark("--flavour u+") - quark("--sector ns-")) < 1e-14);
  CHECK(std::abs(quark("--flavour u") - quark("--flavour u --arithmetic fast")) < 1e-12);
  CHECK(quark("--flavour c+") == 0);
  CHECK(contains(input_error([&] { values_of(line); }), "gluon is available at LO alone"));
  CHECK(contains(shell("gpdref evolve --format csv --sector ns- " + line).out,
                 "no independent check"));
  CHECK(shell("gpdref tabulate gamma-nd --polarisation transversity").status == 2);
  CHECK(contains(shell("gpdref tabulate eigenvalues --polarisation transversity --j 1 --exact").out,
                 "29/3"));
}

}  // namespace gpdref::test
