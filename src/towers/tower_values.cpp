#include "towers/tower_values.hpp"

#include "case/inputs.hpp"
#include "case/tower_evolution.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/execution.hpp"
#include "series/regularity.hpp"
#include "towers/late_peak.hpp"
#include "towers/limit.hpp"

namespace gpdref::detail {
namespace {

using Limit = std::optional<SumEstimate<Real>>;

/// Noise spoils the last terms first, so a long sum may do better without them. At x = ξ one of the
/// systems is also often singular by chance, which a term or two less mends.
template <Multiprecision T>
Limit best_extrapolation(std::span<const Complex> values, TowerPoint point, double power,
                         int digits) {
  constexpr int fewest_terms_to_shorten = 44;
  // Only a clear gain counts, or the choice would favour estimates that are small by chance.
  constexpr double clear_gain = 10;
  const std::vector<T> terms = converted<T>(values);
  const std::vector<T> noise = noise_of<T>(values);
  const int mmax = point.mmax;
  const auto limit_up_to = [&](int last) {
    point.mmax = last;
    return extrapolated<T>(std::span(terms).first(last + 1), noise, convergence_at<T>(point),
                           power);
  };
  Limit whole = limit_up_to(mmax);
  if (!whole || mmax < fewest_terms_to_shorten || as_value(*whole).digits(digits) == digits)
    return whole;
  std::vector<int> lasts{mmax * 5 / 6};
  if (point.x == point.xi) lasts.insert(lasts.begin(), {mmax - 1, mmax - 3});
  for (const int last : lasts) {
    Limit shorter = limit_up_to(last);
    if (shorter && shorter->error() * clear_gain < whole->error()) return shorter;
  }
  return whole;
}

}  // namespace

std::optional<TowerPoint> TowerPoints::at(const KinematicPoint& place) const {
  constexpr int longest_sum_near_zero = 200;
  const Skewness skewness = request_->skewness_of(place.skewness);
  const Rational x = abs(request_->t_of(skewness, place.x));
  const Rational end = traits_.first_end(skewness.xi);
  if ((end - x) * 1000000000000 < 1 || (x == 0 && skewness.xi == 0)) return std::nullopt;
  TowerPoint point(skewness.xi, x, end);
  if (!point.last_term) point.last_term = last_term_;
  point.first_smooth_term = traits_.first_smooth_term;
  point.is_singular_at_zero = traits_.is_singular_at_zero;
  const int longest = request_->mmax.value_or(request_->accuracy.arithmetic == Arithmetic::fast
                                                  ? limits::mmax_in_fast
                                                  : longest_sum_near_zero);
  if (request_->takes_limit() && point.is_blind_with(longest)) return std::nullopt;
  return point;
}

bool vanishes_beyond_towers(const Case& request, const KinematicPoint& place, int parton) {
  const Skewness skewness = request.skewness_of(place.skewness);
  return Regularity(request, skewness, parton).vanishes_at(request.t_of(skewness, place.x));
}

Answer answer_before_sums(const Question& question, const Positions& beyond_towers) {
  Answer answer(question, unknown_value());
  std::ranges::fill(answer.methods, Method::towers);
  if (!question.observable.is_value()) return answer;
  for (const int place : beyond_towers) {
    for (int parton = 0; parton < answer.lengths.part; ++parton) {
      if (!vanishes_beyond_towers(question.request, question.places[place], parton)) continue;
      answer.for_each_at(place, [&](const Index& at) {
        if (at.part == parton) answer[at] = Value();
      });
    }
  }
  return answer;
}

Rational factor_of_sum(const Case& request, const KinematicPoint& place, int sigma, int parton) {
  const Skewness skewness = request.skewness_of(place.skewness);
  // With odd j the quark is odd in x and the gluon even.
  const int sign = (sigma == 1) == (parton == 0) ? request.t_of(skewness, place.x).sign() : 1;
  return sign * request.value_factor(skewness, parton) /
         value_factor(Variables::symmetric, skewness, parton);
}

TowerValues::TowerValues(const Case& request, std::span<const Rational> transfers,
                         const std::vector<TowerPoint>& points, long bits, Resolution resolution)
    : request_(&request),
      bits_(bits),
      steepest_(steepest_power(request)),
      resolution_(std::move(resolution)) {
  Case own = request;
  for (const Rational& t : transfers) {
    own.model.t = t;
    shapes_.push_back(input_traits(own).shapes);
    for (const Rational& q2 : request.q2) powers_at_crossing_.push_back(power_at_crossing(own, q2));
  }
  const PrecisionScope scope(bits_);
  for (const int sigma : signatures_of(request)) {
    if (is_wide(request, bits)) {
      contours_.emplace_back(
          sigma, EvolvedContour<WideComplex>(request, sigma, transfers, points, resolution_));
    } else {
      contours_.emplace_back(
          sigma, EvolvedContour<Complex>(request, sigma, transfers, points, resolution_));
    }
  }
}

std::vector<std::vector<Value>> TowerValues::at(const Observable& observable,
                                                const KinematicPoint& place,
                                                const TowerPoint& point) const {
  std::vector values(powers_at_crossing_.size(), std::vector<Value>(observable.parts.size()));
  for (const auto& entry : contours_) {
    const auto by_scale = std::visit(
        [&](const auto& contour) { return contour.terms(point, observable); }, entry.second);
    const int parts = count_of(by_scale[0]);
    share_out("sums over the towers", count_of(by_scale) * parts, [&](int i) {
      const int scale = i / parts;
      const Terms& terms = by_scale[scale][i % parts];
      const Rational factor =
          factor_of_sum(*request_, place, entry.first, observable.parts[terms.part].parton);
      if (factor != 0)
        add_multiple(values[scale][terms.part], sum_of(terms, point, scale), Float(factor));
    });
  }
  return values;
}

int TowerValues::node_count() const {
  int count = 0;
  for (const auto& [sigma, contour] : contours_)
    count += std::visit([](const auto& each) { return each.node_count(); }, contour);
  return count;
}

Value TowerValues::sum_of(const Terms& terms, const TowerPoint& point, int scale) const {
  const Magnitude& size = terms.changes.size;
  SumEstimate<Real> sum = plain_sum(terms.values);
  if (size.is_zero() && (upper(sum.value) + sum.rounding).is_zero()) return {};
  if (resolution_.tolerance_bits != 0)
    sum.rounding += size * Magnitude::power_of_two(-resolution_.tolerance_bits);
  if (request_->takes_limit() && sum.rounding.is_finite()) {
    const int digits = request_->shown_digits();
    const double power = powers_at_crossing_[scale];
    const Magnitude unseen = upper(sum.value) * Magnitude::power_of_ten(-digits - 2);
    const auto extrapolation =
        is_wide(*request_, bits_) ? best_extrapolation<WideComplex> : best_extrapolation<Complex>;
    sum = taken_to_limit<Complex>(
        sum, terms.values, convergence_at<Complex>(point), power, std::max(sum.rounding, unseen),
        [&] { return extrapolation(terms.values, point, power, digits); });
  }
  Value value = as_value(sum);
  if (request_->takes_limit() && !size.is_zero())
    value.truncation += missed_of_late_peaks(shapes_[scale / request_->q2.size()], point);
  value.quadrature =
      quadrature_error(terms.changes, resolution_.step,
                       growth_across_strip(steepest_, point.log_reach), has_steep_poles(*request_));
  return value;
}

}  // namespace gpdref::detail
