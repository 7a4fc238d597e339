#include "towers/tower_values.hpp"

#include "case/inputs.hpp"
#include "case/tower_evolution.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/execution.hpp"
#include "series/regularity.hpp"
#include "towers/late_peak.hpp"

namespace gpdref::detail {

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

void answer_beyond_towers(const Question& question, int place, Answer& answer) {
  std::vector<bool> vanishes;
  for (const ObservablePart& part : question.observable.parts)
    vanishes.push_back(
        question.observable.is_value() &&
        vanishes_beyond_towers(question.request, question.places[place], part.parton));
  answer.for_each_at(
      place, [&](const Index& at) { answer[at] = vanishes[at.part] ? Value() : unknown_value(); });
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
      if (factor == 0) return;
      Value sum = sum_of_tower(terms, point, settings_at(scale));
      if (request_->takes_limit() && !terms.changes.size.is_zero())
        sum.truncation += missed_of_late_peaks(shapes_[scale / request_->q2.size()], point);
      add_multiple(values[scale][terms.part], sum, Float(factor));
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

SumSettings TowerValues::settings_at(int scale) const {
  return {request_->takes_limit() ? Sum::limit : Sum::partial,
          request_->shown_digits(),
          powers_at_crossing_[scale],
          resolution_,
          is_wide(*request_, bits_),
          has_steep_poles(*request_),
          steepest_};
}

}  // namespace gpdref::detail
