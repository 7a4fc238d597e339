#include "studies/verify/identities.hpp"

#include <boost/math/quadrature/tanh_sinh.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <map>
#include <numbers>

#include "gpdref/model/direct_input.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::detail {
namespace {

using Extended = long double;
using ExtendedComplex = std::complex<Extended>;
using Kernels = std::array<ExtendedComplex, 3>;

/// Below this y the integrand goes on as a power. Nearer to 0, the two halves of an odd
/// distribution would cancel beyond the precision; an even one is followed to the square of this.
constexpr Extended smallest_y = 1e-14L;

/// The tree, quark and gluon kernels for one flavour, given 1 − t and 1 + t for t = x/(ξ − i0), and
/// ln(Q²/μ²).
Kernels kernels_at(const ExtendedComplex& below, const ExtendedComplex& above, bool is_helicity,
                   const ExtendedComplex& log_ratio) {
  const ExtendedComplex z = -above / 2.0L;
  const ExtendedComplex l = std::abs(z) > 0.1L
                                ? std::log(below / 2.0L)
                                : ExtendedComplex(std::log1p(2 * z.real() + std::norm(z)) / 2,
                                                  std::atan2(z.imag(), 1 + z.real()));
  const Extended cf = 4.0L / 3;
  const Extended r = is_helicity ? 1 : 3;
  const ExtendedComplex gluon =
      is_helicity ? below * l * (l + 2.0L * log_ratio) - 2.0L * (3.0L * below - 2.0L) * l
                  : 2.0L * (2.0L + below) * l - below * l * (l + 2.0L * log_ratio);
  return {
      1.0L / below,
      cf / (2.0L * below) * (l * l - 9.0L - r * below * l / above + (3.0L + 2.0L * l) * log_ratio),
      gluon / (2.0L * below * above * above)};
}

/// Calls visit(s, 1 − s, weight) at the nodes of the tanh-sinh rule on [0, 1]. Boost's takes one
/// integrand at a time, and gives the distance from the end only for that.
template <class Visitor>
void for_each_node(int density, const Visitor& visit) {
  constexpr Extended pi = std::numbers::pi_v<Extended>;
  for (int k = -4 * density; k <= 4 * density; ++k) {
    const Extended t = static_cast<Extended>(k) / density;
    const Extended s = 1 / (1 + std::exp(-pi * std::sinh(t)));
    const Extended rest = 1 / (1 + std::exp(pi * std::sinh(t)));
    visit(s, rest, pi * std::cosh(t) * s * rest / density);
  }
}

class KernelQuadrature {
 public:
  KernelQuadrature(const Case& request, int density, ExtendedComplex log_ratio)
      : log_ratio_(log_ratio),
        xi_(to_double(request.skewness.at(0))),
        is_helicity_(request.channel().is_helicity()),
        density_(density) {}

  /// The integrals over one term of a double distribution and its mirror, less its coefficient.
  Kernels operator()(const DoubleDistributionTerm& term, bool is_odd, Extended smallest) {
    const Extended cut = is_odd ? smallest : smallest * smallest;
    const Extended p = to_double(term.p);
    const Extended q = to_double(term.q);
    if (term.b == no_profile) return without_profile(p, q, cut, is_odd);
    // At this y the profile's end u = −1 passes x = ξ.
    const Extended kink = 2 * xi_ / (1 + xi_);
    Kernels sums{};
    const auto add = [&](Extended y, Extended rest, Extended past_kink, Extended weight) {
      const auto [average, is_new] = averages_.try_emplace({term.b, y, past_kink});
      if (is_new) average->second = averaged(y, past_kink, to_double(term.b));
      for (int i = 0; i < 3; ++i)
        sums.at(i) += weight * std::pow(y, p) * std::pow(rest, q) * average->second.at(i);
    };
    add(cut, 1, cut - kink, cut / (p + (is_odd ? 2 : 1)));
    const Extended span = std::log(kink / cut);
    for_each_node(density_, [&](Extended s, Extended rest, Extended weight) {
      const Extended y = cut * std::exp(span * s);
      add(y, 1 - y, kink * std::expm1(-span * rest), y * span * weight);
      add(kink + (1 - kink) * s, (1 - kink) * rest, (1 - kink) * s, (1 - kink) * weight);
    });
    return sums;
  }

 private:
  void add_with_mirror(Kernels& sums, const ExtendedComplex& measure, const ExtendedComplex& below,
                       const ExtendedComplex& above) const {
    const Kernels direct = kernels_at(below, above, is_helicity_, log_ratio_);
    const Kernels mirrored = kernels_at(above, below, is_helicity_, log_ratio_);
    for (int part = 0; part < 3; ++part) {
      const Extended sign = (part == 2) == is_helicity_ ? -1 : 1;
      sums.at(part) += measure * (direct.at(part) + sign * mirrored.at(part));
    }
  }

  /// Along the real y up to ξ/2, and from there on an arc that passes above the pole.
  [[nodiscard]] Kernels without_profile(Extended p, Extended q, Extended cut, bool is_odd) const {
    Kernels sums{};
    const auto add = [&](const ExtendedComplex& y, const ExtendedComplex& rest,
                         const ExtendedComplex& weight) {
      add_with_mirror(sums, weight * std::pow(y, p) * std::pow(rest, q), 1.0L - y / xi_,
                      1.0L + y / xi_);
    };
    add(cut, 1, cut / (p + (is_odd ? 2 : 1)));
    const Extended start = xi_ / 2;
    const Extended span = std::log(start / cut);
    for_each_node(4 * density_, [&](Extended s, Extended rest, Extended weight) {
      const Extended y = cut * std::exp(span * s);
      add(y, 1 - y, y * span * weight);
      const Extended length = 1 - start;
      add(start + length * s * ExtendedComplex(1, rest), length * rest * ExtendedComplex(1, -s),
          length * weight * ExtendedComplex(1, rest - s));
    });
    return sums;
  }

  /// Over the profile, along an arc in u that passes above the pole at x = ξ.
  [[nodiscard]] Kernels averaged(Extended y, Extended past_kink, Extended b) const {
    report_progress("kernels in x", 0);
    const ExtendedComplex i(0, 1);
    Kernels sums{};
    for_each_node(density_, [&](Extended s, Extended rest, Extended weight) {
      const ExtendedComplex from_left = 2 * s * (1.0L + i * rest);   // 1 + u
      const ExtendedComplex from_right = 2 * rest * (1.0L - i * s);  // 1 − u
      const ExtendedComplex above = y * (1 + xi_) / xi_ + (1 - y) * from_left;
      const ExtendedComplex below = s < 0.5L ? -past_kink * (1 + xi_) / xi_ - (1 - y) * from_left
                                             : -y * (1 - xi_) / xi_ + (1 - y) * from_right;
      const ExtendedComplex measure =
          2 * weight * (1.0L + i * (rest - s)) * std::pow(from_left * from_right, b);
      add_with_mirror(sums, measure, below, above);
    });
    for (ExtendedComplex& sum : sums) sum /= boost::math::beta(0.5L, b + 1);
    return sums;
  }

  ExtendedComplex log_ratio_;
  Extended xi_;
  bool is_helicity_;
  int density_;
  std::map<std::tuple<Rational, Extended, Extended>, Kernels> averages_;
};

Kernels kernel_sums(const Case& request, int density, Extended cut, bool is_timelike) {
  const Skewness skewness = request.skewness_of(request.skewness.at(0));
  const Doublet<DoubleDistribution> input = request.input(skewness);
  // A timelike kernel has ξ + i0 and ln(−Q²/μ² − i0), so it is the conjugate of this one.
  KernelQuadrature quadrature(request, density,
                              {0, is_timelike ? std::numbers::pi_v<Extended> : 0});
  Kernels sums{};
  for (int parton = 0; parton < 2; ++parton) {
    const Rational factor = request.value_factor(skewness, parton) * (1 + skewness.xi) /
                            (2 * skewness.xi) * (parton == 0 ? 1 : request.nf / skewness.xi);
    for (const DoubleDistributionTerm& term : input[parton]) {
      const Kernels integrals =
          quadrature(term, (parton == 1) == request.channel().is_helicity(), cut);
      for (int part = 2 * parton; part < 2 + parton; ++part)
        sums.at(part) +=
            static_cast<Extended>(to_double(factor * term.coefficient)) * integrals.at(part);
    }
  }
  for (ExtendedComplex& sum : sums) {
    if (is_timelike) sum = request.channel().is_helicity() ? -std::conj(sum) : std::conj(sum);
  }
  return sums;
}

}  // namespace

std::array<Integral, 3> kernel_integrals(const Case& request, bool is_timelike) {
  const Kernels fine = kernel_sums(request, 32, smallest_y, is_timelike);
  const Kernels rough = kernel_sums(request, 24, 100 * smallest_y, is_timelike);
  std::array<Integral, 3> integrals;
  for (int part = 0; part < 3; ++part) {
    integrals.at(part) = {std::complex<double>(fine.at(part)),
                          static_cast<double>(10 * std::abs(fine.at(part) - rough.at(part)) +
                                              1e-13L * std::abs(fine.at(part)))};
  }
  return integrals;
}

// Re ℋ(ξ) = PV ∫₀¹ dx H(x, x) (1/(ξ − x) ∓ 1/(ξ + x)). A double distribution needs no subtraction.
Integral dispersion_integral(const Case& request) {
  const double xi = to_double(request.skewness.at(0));
  const bool is_even = request.channel().lowest_j() == 0;
  const auto on_diagonal = [&](double x) {
    report_progress("dispersion integral", x);
    const PrecisionScope scope(80);
    const Skewness at = Skewness::from_xi(Rational::from_double(x));
    return to_double(direct_input<Float>(request.input(at).quark,
                                         is_even ? Symmetry::even : Symmetry::odd, at, at.xi) *
                     request.value_factor(at, 0));
  };
  const double at_pole = on_diagonal(xi);
  const auto integrand = [&](double x) {
    // The subtracted part has a closed form.
    return x == xi || x >= 1
               ? 0
               : (on_diagonal(x) * 2 * (is_even ? xi : x) / (xi + x) - at_pole) / (xi - x);
  };
  boost::math::quadrature::tanh_sinh<double> rule(6, 1e-60);
  Integral integral{at_pole * std::log(xi / (1 - xi))};
  for (const auto& [from, to] : {std::pair(0.0, xi), std::pair(xi, 1.0)}) {
    double error = 0;
    double size = 0;
    integral.value += rule.integrate(integrand, from, to, 1e-9, &error, &size);
    integral.error += error + 1e-11 * size;
  }
  return integral;
}

}  // namespace gpdref::detail
