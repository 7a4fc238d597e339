#include "towers/contour.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "case/tower_evolution.hpp"
#include "case/work.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref::detail {
namespace {

/// α. The strip reaches from 2α − π/2 to π/2, where the hyperbola closes onto the poles. A steeper
/// contour would have a wider strip, but the terms of high m grow along it.
const Rational tilt(11, 10);
/// The strip's image on the real axis is w times this: 1 − sin(2α − π/2).
const Rational strip_share(412, 1000);

}  // namespace

Rational rightmost_pole(const Case& request, int sigma) {
  Rational left = input_traits(request, sectors_with(request, sigma)).pole;
  for (const Sector sector : sectors_with(request, sigma)) {
    // The pole of the anomalous dimensions, at 0 or −1, is an essential singularity of the
    // evolution.
    if (request.evolves())
      left = std::max(
          left, request.channel_of(sector).has_pole_at_zero() ? Rational(1, 10) : Rational(-4, 5));
  }
  return left;
}

bool has_steep_poles(const Case& request) {
  switch (request.polarisation) {
    case Polarisation::helicity:
      return request.scheme.is_integrated();
    case Polarisation::unpolarised:
    case Polarisation::transversity:
      return false;
  }
  fail_on_unknown_enumerator();
}

double steepest_power(const Case& request) {
  // 4C_A/|β0|, by which a unit of ln α_s softens the gluon.
  constexpr double softening = 1.5;
  return input_traits(request).steepest() + softening * coupling_span(request);
}

double growth_across_strip(double steepest, double log_reach) {
  const double to_end = -std::expm1(log_reach * std::numbers::ln2);
  return std::max<double>(Contour::growth_bits, steepest * std::log2(2 / to_end - 1));
}

Gap gap_beyond(Rational left, int sigma) {
  const int first_moment = sigma == 1 ? 1 : 0;
  if (first_moment - left >= Rational(1, 8))
    return {left, std::min<Rational>(first_moment, left + Rational(3, 2))};
  left = std::max<Rational>(left, first_moment);
  return {left, left + 1, first_moment};
}

Gap gap_of(const Case& request, int sigma, bool meets_poles) {
  constexpr int widest_gap = 8;
  const Rational left = rightmost_pole(request, sigma);
  return meets_poles ? gap_beyond(left, sigma) : Gap{left, left + widest_gap};
}

Contour::Contour(const Gap& gap, Rational step, double depth) : step_(std::move(step)) {
  width_ = std::min(gap.right - gap.left,
                    depth < 0.5 ? Rational(std::lround(growth_bits / std::max(2 * depth, 1e-6)))
                                : Rational(growth_bits, std::lround(depth) + 1)) /
           strip_share;
  centre_ = gap.left + width_;
}

Contour::Node Contour::node(int k) const {
  const Complex growing = exp(Complex(step_ * k, tilt));
  const Complex falling = 1 / growing;
  Complex n = sharpened(centre_ + Complex(0, width_ / 2) * (growing - falling));
  if (k == 0) n = real_part(n);
  return {std::move(n), (growing + falling) * (step_ * width_ / (k == 0 ? 8 : 4)) / pi<Complex>()};
}

double Contour::nodes_to(double reach) const {
  const double ratio =
      (to_double(centre_) + reach) / (to_double(width_) * std::sin(to_double(tilt)));
  return std::acosh(std::max(ratio, 1.0)) / to_double(step_) + 1;
}

// The rule converges exponentially, so the last halving of the step gains twice the digits that the
// one before it did. Fewer are claimed, and never more than the strip allows.
Magnitude quadrature_error(const RuleChanges& changes, const Rational& step, double growth,
                           bool is_steep) {
  // The slow part of steep poles may hide behind the rest in the coarser rules.
  const double claimed_gain = is_steep ? 0.9 : 1.4;
  // The change of a rule may be small by chance, and the nodes beyond the last add up.
  constexpr double quadrature_safety = 10;
  // An input that is steep at x = 1 can outgrow the strip. The rules may then agree by chance.
  constexpr double least_convergence = 1e-3;
  if (changes.second > changes.size * least_convergence)
    return changes.size + changes.last_node * quadrature_safety;
  const double nominal = -Contour::bits_per_density() / to_double(4 * step);
  const double measured = changes.second.is_zero() ? 0 : (changes.second / changes.fourth).log2();
  const Magnitude of_step =
      changes.second *
      Magnitude::power_of_two(std::lround(std::clamp(measured, nominal, 0.0) * claimed_gain));
  // This part does not rely on the coarser rules, which an oscillation could deceive alike.
  const Magnitude of_strip =
      changes.size * Magnitude::power_of_two(std::lround(growth + 4 * nominal));
  return (of_step + changes.last_node) * quadrature_safety + of_strip;
}

double Contour::bits_per_density() {
  return 2 * std::numbers::pi * (std::numbers::pi / 2 - to_double(tilt)) / std::numbers::ln2;
}

}  // namespace gpdref::detail
