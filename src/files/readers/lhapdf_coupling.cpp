#include "files/readers/lhapdf_coupling.hpp"

#include <algorithm>
#include <boost/math/interpolators/cubic_hermite.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "gpdref/numeric/block.hpp"

namespace gpdref::detail {
namespace {

using std::numbers::pi;

/// Σ c_i z^i over the first `count` coefficients.
double series_in(double z, std::initializer_list<double> coefficients, int count = 100) {
  double sum = 0;
  double power = 1;
  for (const double coefficient : coefficients) {
    if (count-- > 0) sum += coefficient * std::exchange(power, power * z);
  }
  return sum;
}

/// The b_i of da/d ln Q² = −Σ b_i a^(i+2), with a = α_s/π (Baikov, Chetyrkin and Kühn,
/// arXiv:1606.08659).
std::array<double, most_lhapdf_loops> beta_coefficients(int nf) {
  return {series_in(nf, {11.0 / 4, -1.0 / 6}), series_in(nf, {51.0 / 8, -19.0 / 24}),
          series_in(nf, {2857.0 / 128, -5033.0 / 1152, 325.0 / 3456}),
          series_in(nf, {114.2303, -27.13394, 1.582379, 0.005856696}),
          series_in(nf, {524.5583, -181.7988, 17.15601, -0.2258571, -0.001799291})};
}

/// α_s with `light` flavours over that with one more, at l = ln(Q²/m²) (Schröder and Steinhauser,
/// hep-ph/0512058). LHAPDF keeps as many powers of a as it has loops.
double decoupling(double a, int light, double l, int loops) {
  const auto of_flavours = [&](std::initializer_list<double> terms) {
    return series_in(light, terms);
  };
  return series_in(
      a,
      {1, -l / 6, series_in(l, {11.0 / 72, -11.0 / 24, 1.0 / 36}),
       series_in(l, {of_flavours({0.972057, -0.0846515}), of_flavours({-955.0 / 576, 67.0 / 576}),
                     of_flavours({53.0 / 576, -1.0 / 36}), -1.0 / 216}),
       series_in(l, {of_flavours({5.17035, -1.00993, -0.0219784}),
                     of_flavours({-8.42914, 1.30983, 0.0367852}),
                     of_flavours({0.629919, -0.143036, 0.00371335}),
                     of_flavours({-0.181617, -0.0244985, 0.00308642}), 1.0 / 1296})},
      loops + 1);
}

double run_along(double a, const Leg& leg, int loops) {
  constexpr int steps = 2000;
  const auto b = beta_coefficients(leg.nf);
  const double h = std::log(to_double(leg.to / leg.from)) / steps;
  const auto change = [&](double at) {
    return -h * at * at * series_in(at, {b[0], b[1], b[2], b[3], b[4]}, loops);
  };
  for (int step = 0; step < steps; ++step) {
    const double k1 = change(a);
    const double k2 = change(a + k1 / 2);
    const double k3 = change(a + k2 / 2);
    a += (k1 + 2 * k2 + 2 * k3 + change(a + k3)) / 6;
  }
  return a;
}

}  // namespace

double interpolated_alphas(const std::vector<Rational>& q, const std::vector<Rational>& alphas,
                           const Rational& q2) {
  if (q2 >= square(q.back())) return to_double(alphas.back());
  // The knots between the two thresholds around q2.
  std::vector<double> logs;
  std::vector<double> values;
  for (int i = 0; i < count_of(q); ++i) {
    if (i > 0 && q[i] == q[i - 1]) {
      if (square(q[i]) > q2 && logs.size() > 1) break;
      logs.clear();
      values.clear();
    }
    logs.push_back(std::log(to_double(square(q[i]) / q2)));
    values.push_back(to_double(alphas[i]));
  }
  const int last = count_of(logs) - 1;
  if (last == 0) return values[0];
  // Below its table it goes on as a power.
  if (logs[0] > 0)
    return values[0] * std::pow(values[1] / values[0], logs[0] / (logs[0] - logs[1]));
  const auto secant = [&](int from) {
    const int i = std::clamp(from, 0, last - 1);
    return (values[i + 1] - values[i]) / (logs[i + 1] - logs[i]);
  };
  std::vector<double> slopes;
  for (int i = 0; i <= last; ++i) slopes.push_back((secant(i - 1) + secant(i)) / 2);
  return boost::math::interpolators::cubic_hermite(std::move(logs), std::move(values),
                                                   std::move(slopes))(0.0);
}

double expanded_alphas(double lambda, int nf, int loops, double q2) {
  const auto b = beta_coefficients(nf);
  const double t = std::log(q2 / (lambda * lambda));
  const double l = std::log(t);
  const double c1 = b[1] / b[0];
  const double c2 = b[2] / b[0];
  const double leading = 1 / (b[0] * t);
  return pi * leading *
         series_in(leading,
                   {1, -c1 * l, c1 * c1 * series_in(l, {-1, -1, 1}) + c2,
                    c1 * c1 * c1 * series_in(l, {-0.5, 2, 2.5, -1}) - 3 * c1 * c2 * l +
                        b[3] / (2 * b[0])},
                   loops);
}

double solved_alphas(double alphas, const std::vector<Leg>& legs, int loops,
                     const std::array<double, 3>& masses2) {
  double a = alphas / pi;
  for (int i = 0; i < count_of(legs); ++i) {
    if (i > 0) {
      const int light = std::min(legs[i].nf, legs[i - 1].nf);
      const double l = std::log(to_double(legs[i].from) / masses2.at(light - 3));
      const double before = a;
      // Upwards, the relation is solved for the heavier coupling.
      for (int round = 0; round < 20; ++round)
        a = legs[i].nf == light ? before * decoupling(before, light, l, loops)
                                : before / decoupling(a, light, l, loops);
    }
    a = run_along(a, legs[i], loops);
  }
  return pi * a;
}

}  // namespace gpdref::detail
