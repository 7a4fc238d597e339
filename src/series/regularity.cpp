#include "series/regularity.hpp"

#include <algorithm>
#include <numbers>
#include <set>

#include "case/inputs.hpp"
#include "case/sweep.hpp"

namespace gpdref::detail {
namespace {

/// arccos z, without the loss of digits near z = ±1.
double angle_of(const Rational& z) {
  return 2 * std::atan2(std::sqrt(to_double(1 - z)), std::sqrt(to_double(1 + z)));
}

/// |arccos a − arccos b|, also where a and b agree to more digits than a double has.
double angle_between(const Rational& a, const Rational& b) {
  if (a == b) return 0;
  const double direct = std::abs(angle_of(a) - angle_of(b));
  if (direct > 1e-6) return direct;
  const Rational middle = (a + b) / 2;
  return std::max(1e-300, std::sqrt(to_double(square(a - b) / (1 - square(middle)))));
}

/// Whether a parton has a part whose degrees start at `first`.
bool has_degrees_from(const Case& request, int parton, int first) {
  return std::ranges::any_of(
      parton == 0 ? request.quark_sectors() : std::vector{request.sector},
      [&](Sector sector) { return lowest_degree(request, sector, parton) == first; });
}

InputPowers lowest_powers(const Case& request, int parton) {
  constexpr double smooth = 100;
  InputTraits traits{{smooth, smooth, smooth, smooth}};
  traits.include(request.evolves() ? input_traits(request)
                                   : input_traits(request, request.evolved_sectors(), {parton}));
  const InputPowers& powers = traits.powers;
  if (!request.evolves()) return powers;
  // Evolution gives every distribution the kink of the quark's partial waves. Going down, it also
  // hardens the ends by 4C_A/|β0| for each unit of ln α_s; twice that allows for the next order.
  const double hardening = 3.5 * coupling_growth(request, std::ranges::min(request.q2));
  return {powers.at_zero, std::min(powers.at_crossing, 1.0) - hardening / 2,
          powers.at_one - hardening, std::min(powers.profile, 1.0) - hardening / 2};
}

/// A high profile squeezes the forward density's point x = 0 into a narrow peak, and high powers
/// make the density itself one. No such peak is known of a sampled input.
std::vector<NarrowFeature> narrow_features(const Case& request, double xi) {
  // A Gaussian's terms fall faster than those of a pole this many widths away, once either falls.
  constexpr double widths = 3;
  // A deeper feature is resolved by the shortest series that gives a limit. If the degree is given,
  // it has left no trace in the upper half of the terms.
  const double resolved_depth = std::min(0.4, 45.0 / std::max(request.nmax.value_or(0), 1));
  std::set<std::pair<double, double>> distinct;
  const auto add = [&](double position, double width) {
    const double depth = widths * width / std::sqrt(1 - position * position);
    if (depth < resolved_depth) distinct.emplace(position, depth);
  };
  for (const auto& [p, q, b, size] : input_traits(request).shapes) {
    const double spread = xi / std::sqrt(2 * b + 3);
    if (!is_no_profile(b) && widths * spread < xi * (1 - 1e-9)) add(0, spread);
    if (p <= 2 || q <= 0) continue;
    const double peak = p / (p + q);
    const double width = std::sqrt(peak * (1 - peak) / (p + q));
    add(peak, std::hypot(width, spread * (1 - peak)));
    for (const int side : {-1, 1}) add(peak + side * xi * (1 - peak), width * (1 - side * xi));
  }
  std::vector<NarrowFeature> features;
  features.reserve(distinct.size());
  for (const auto& [position, depth] : distinct) features.push_back({position, depth});
  return features;
}

}  // namespace

Polynomials polynomials_of(const Case& request, const Skewness& skewness, int parton) {
  return {request.basis[parton], request.support, skewness,
          input_traits(request).last_end(skewness.xi)};
}

Regularity::Regularity(const Case& request, const Skewness& skewness, int parton)
    : polynomials_(polynomials_of(request, skewness, parton)),
      ends_{input_traits(request).first_end(skewness.xi),
            input_traits(request).last_end(skewness.xi)},
      full_support_(request.support == Support::full),
      odd_(full_support_ && has_degrees_from(request, parton, 1)),
      mixed_(odd_ && has_degrees_from(request, parton, 0)),
      evolves_(request.evolves()),
      powers_(lowest_powers(request, parton)),
      inner_nodes_(skewness.xi == 0 ? 0 : input_traits(request).inner_nodes()),
      features_(narrow_features(request, to_double(skewness.xi))),
      is_singular_at_zero_(input_traits(request).is_singular_at_zero),
      is_in_double_(request.accuracy.arithmetic == Arithmetic::fast),
      extrapolates_(request.takes_limit() && (!request.nmax || request.method == Method::series)),
      crossing_safety_(extrapolates_ ? extrapolation_safety(
                                           power_at_crossing(request, std::ranges::min(request.q2)))
                                     : 0) {
  if (full_support_ && polynomials_.has_parity() && !mixed_) degrees_ = {odd_ ? 1 : 0, 2};
}

std::vector<Singularity> Regularity::singularities(const Rational& t) const {
  const Rational& xi = polynomials_.skewness().xi;
  const auto distance_to = [&](const Rational& point) {
    return angle_between(polynomials_.z_of_t(t), polynomials_.z_of_t(point));
  };
  const double alpha = to_double(polynomials_.basis().alpha);
  const double beta = to_double(polynomials_.basis().beta);
  const double outer = distance_to(xi);
  const double inner = distance_to(-xi);
  // At an end of the support distances in z are squares of angles, and the weight's power counts.
  const auto at_end = [](double power, double index) { return 2 * (power - index); };
  // A weight with a high index hides that end, and all near it, as the nodes of a wave would.
  const auto hiding = [](double index) { return std::max(0, static_cast<int>(index / 2) - 2); };
  const double merged_power = std::min({powers_.at_one, powers_.profile, powers_.at_crossing});
  // Until the region |t| ≲ ξ is resolved it looks like the small-x rise of the forward density,
  // which may be as steep as its lowest moment allows.
  const double steepest = odd_ ? -2 : -1;
  const double rise = evolves_ ? steepest : std::clamp(powers_.at_zero - 0.25, steepest, 1.0);

  std::vector<Singularity> found{
      {distance_to(ends_[1]), at_end(powers_.at_one, alpha), hiding(alpha)},
      {outer, powers_.at_crossing},
      {std::max(outer, distance_to(ends_[1])), at_end(merged_power, alpha)}};
  if (full_support_) {
    found.push_back({distance_to(-ends_[1]), at_end(powers_.at_one, beta), hiding(beta)});
    found.push_back({inner, powers_.at_crossing});
    found.push_back({std::max(inner, distance_to(-ends_[1])), at_end(merged_power, beta)});
    found.push_back({std::max(inner, outer), odd_ ? rise - 1 : rise});
  } else {
    found.push_back({inner, at_end(powers_.at_crossing, beta), hiding(beta)});
    found.push_back({std::max(inner, outer), at_end(rise, beta)});
  }
  if (is_singular_at_zero_) found.push_back({distance_to(0), odd_ ? rise - 1 : rise});
  if (inner_nodes_ > 0) {
    const double half_width = angle_between(polynomials_.z_of_t(0), polynomials_.z_of_t(xi));
    found.push_back({std::max(half_width, std::min(inner, outer)), rise, inner_nodes_});
  }
  // Narrow features are smooth, so only the nearest counts.
  double nearest = INFINITY;
  for (const auto& [position, depth] : features_) {
    for (const int side : {1, full_support_ ? -1 : 1})
      nearest =
          std::min(nearest, std::hypot(distance_to(Rational::from_double(side * position)), depth));
  }
  if (nearest < std::ranges::max(found, {}, &Singularity::distance).distance)
    found.push_back({nearest, steepest});
  if (ends_[0] != ends_[1]) {
    for (const int side : {-1, 1}) {
      found.push_back({distance_to(side * ends_[0]), powers_.at_one});
      found.push_back({std::max(distance_to(side * ends_[0]), distance_to(side * ends_[1])),
                       at_end(powers_.at_one, side == 1 ? alpha : beta)});
    }
  }
  return found;
}

bool Regularity::vanishes_at(const Rational& t) const {
  if (odd_ && !mixed_ && t == 0) return true;
  const bool merged = polynomials_.skewness().xi == 1;
  const double power = merged ? std::min(powers_.at_one, powers_.profile) : powers_.at_one;
  return (t == ends_[1] || (full_support_ && t == -ends_[1])) && power > 0;
}

bool Regularity::extrapolates_at(const Rational& t) const {
  const Rational& xi = polynomials_.skewness().xi;
  return extrapolates_ && xi > 0 && xi < 1 && (t == xi || (full_support_ && t == -xi));
}

bool Regularity::is_blind_at(const Rational& t) const {
  const auto underflows = [](const Rational& x) { return x != 0 && upper(x) < Magnitude(1e-280); };
  // The distances to the singular points are doubles in every arithmetic.
  if (underflows(is_in_double_ && t != 0 ? t : std::max(abs(t), polynomials_.skewness().xi)))
    return true;
  const Rational z = polynomials_.z_of_t(t);
  return (z == 1 && polynomials_.basis().alpha > 0) || (z == -1 && polynomials_.basis().beta > 0);
}

double Regularity::nearest_distance(const Rational& t) const {
  return std::ranges::min(singularities(t), {}, &Singularity::distance).distance;
}

double Regularity::degree_to_gain(const Rational& t, double digits) const {
  if (vanishes_at(t)) return 0;
  return 2 * digits * std::numbers::ln10 / nearest_distance(t);
}

}  // namespace gpdref::detail
