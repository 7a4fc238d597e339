// Boost's quadrature and Boost's floats, so that this check shares nothing with the closed form.

#include <fmt/format.h>

#include <boost/math/quadrature/tanh_sinh.hpp>
#include <functional>
#include <map>

#include "gpdref/numeric/boost.hpp"
#include "gpdref/numeric/execution.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

/// A fixed precision, since Boost keeps the nodes of the first one that it meets.
using Wide = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<70>,
                                           boost::multiprecision::et_off>;
constexpr int quadrature_digits = 50;
constexpr int highest_quadrature_power = 201;

Wide wide(const Rational& x) { return to_boost<Wide>(Real(x)); }

class MomentQuadrature {
 public:
  /// The nodes go as close to the ends as an integrand like y^(softest − 1) needs.
  explicit MomentQuadrature(const Rational& softest)
      : rule_(12, pow(Wide(10), wide(-70 / softest))) {}

  /// ∫∫ tⁿ times one term of the double distribution, with t = y + ξ(1 − y)u.
  Wide operator()(const DoubleDistributionTerm& term, const Rational& xi, int n) {
    std::vector<Wide> coefficients;
    Wide binomial = 1;
    for (int l = 0; 2 * l <= n; ++l) {
      coefficients.push_back(binomial * profile_moment(term.b, l) / profile_moment(term.b, 0));
      binomial *= wide(square(xi) * (n - 2 * l) * (n - 2 * l - 1) / ((2 * l + 1) * (2 * l + 2)));
    }
    const Wide p = wide(term.p + n % 2);
    const Wide q = wide(term.q);
    return wide(term.coefficient) * integrate([&](const Wide& y, const Wide& y_bar) {
             Wide sum = 0;
             Wide spread = 1;
             for (const Wide& coefficient : coefficients) {
               sum = sum * y * y + coefficient * spread;
               spread *= y_bar * y_bar;
             }
             return sum * pow(y, p) * pow(y_bar, q);
           });
  }

 private:
  /// ∫ f(y, 1 − y) dy from 0 to 1, folded so that both ends are approached without rounding.
  Wide integrate(const std::function<Wide(const Wide&, const Wide&)>& f) {
    const auto folded = [&](const Wide& y) -> Wide { return f(y, 1 - y) + f(1 - y, y); };
    return rule_.integrate(folded, Wide(0), Wide(0.5), Wide(1e-45));
  }

  Wide profile_moment(const Rational& b, int l) {
    if (b == no_profile) return l == 0 ? 1 : 0;
    std::vector<Wide>& known = profile_moments_[b];
    const Wide exponent = wide(b);
    while (count_of(known) <= l) {
      report_progress("quadrature", static_cast<double>(known.size()) / highest_quadrature_power);
      known.push_back(integrate([&](const Wide& u, const Wide& u_bar) -> Wide {
        return pow(u, 2 * count_of(known)) * pow(u_bar * (1 + u), exponent);
      }));
    }
    return known[l];
  }

  boost::math::quadrature::tanh_sinh<Wide> rule_;
  std::map<Rational, std::vector<Wide>> profile_moments_;
};

}  // namespace

Verdict Identities::moments_by_quadrature() const {
  const PrecisionScope scope(300);
  const int highest = std::min(nmax_, highest_quadrature_power);

  Residual residual;
  for (int parton = 0; parton < request_.channel().partons(); ++parton) {
    const DoubleDistribution distribution = request_.input(skewness_)[parton];
    const Indices powers = degrees_of(request_.indices(highest), parton);
    const auto closed_form = power_moments<Interval>(distribution, skewness_.xi, powers);
    Rational softest = 1;
    for (const auto& term : distribution)
      softest = std::min({softest, term.p + powers.first + 1, term.q + 1});
    MomentQuadrature quadrature(std::max(softest, Rational(1, 100000)));
    for (const int position : {0, powers.count() / 2, powers.count() - 1}) {
      Wide sum = 0;
      Wide size = 0;
      for (const DoubleDistributionTerm& term : distribution) {
        const Wide part = quadrature(term, skewness_.xi, powers[position]);
        sum += part;
        size += abs(part);
      }
      residual.compare(closed_form[powers[position]], Interval(from_boost(sum)),
                       upper(from_boost(size)));
    }
  }
  return {"moments against quadrature",
          fmt::format("three powers of t to {} and at most {} digits", highest, quadrature_digits),
          residual.value(), Magnitude::power_of_ten(-std::min(digits_, quadrature_digits))};
}

}  // namespace gpdref::detail
