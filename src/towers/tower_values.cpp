#include "towers/tower_values.hpp"

#include "case/crossing.hpp"
#include "series/regularity.hpp"
#include "towers/tower_sum.hpp"

namespace gpdref::detail {
namespace {

void add_multiple(Value& sum, const Value& part, const Rational& factor) {
  const Float total = Float(sum.centre, sum.rounding) + Float(part.centre, part.rounding) * factor;
  sum = {total.value(),
         total.error(),
         sum.truncation + part.truncation * upper(factor),
         {},
         sum.quadrature + part.quadrature * upper(factor)};
}

}  // namespace

std::optional<Site> site_of(const Case& request, const Place& place) {
  const Skewness skewness = request.skewness_of(place.skewness);
  const Rational x = abs(request.t_of(skewness, place.x));
  if ((1 - x) * 1000000000000 < 1 || (x == 0 && skewness.xi == 0)) return std::nullopt;
  return Site(skewness.xi, x);
}

std::vector<Value> values_known_beforehand(const Case& request, const Place& place) {
  const Skewness skewness = request.skewness_of(place.skewness);
  std::vector<Value> values(values_per_place(request));
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    if (!site_of(request, place) &&
        Regularity(request, skewness, parton).vanishes_at(request.t_of(skewness, place.x)))
      continue;
    for (int i = parton; i < count_of(values); i += request.channel().partons())
      values[i].truncation = Magnitude::infinity();
  }
  return values;
}

TowerValues::TowerValues(const Case& request, const TowerRun& run)
    : request_(&request), bits_(run.bits), resolution_(run.resolution) {
  for (const Rational& q2 : request.q2)
    powers_at_crossing_.push_back(power_at_crossing(request, q2));
  const PrecisionScope scope(bits_);
  std::vector<Site> sites;
  sites.reserve(run.tasks.size());
  for (const Task& task : run.tasks) sites.push_back(task.site);
  for (const int sigma : signatures_of(request))
    contours_.emplace_back(sigma, EvolvedContour(request, sigma, sites, resolution_));
}

std::vector<Value> TowerValues::at(const Place& place, const Site& site) const {
  const PrecisionScope scope(bits_);
  const Skewness skewness = request_->skewness_of(place.skewness);
  const int side = request_->t_of(skewness, place.x).sign();
  const int partons = request_->channel().partons();
  std::vector<Value> values(values_per_place(*request_));
  for (const auto& [sigma, contour] : contours_) {
    const std::vector<Doublet<Terms>> terms = contour.terms(site);
    for (int i = 0; i < count_of(values); ++i) {
      const int parton = i % partons;
      // With odd j the quark is odd in x and the gluon even.
      const int sign = (sigma == 1) == (parton == 0) ? side : 1;
      const Terms& own = terms[i / partons][parton];
      if (sign == 0 || own.values.empty()) continue;
      const SumSettings settings{request_->takes_limit() ? Sum::limit : Sum::partial,
                                 request_->shown_digits(), powers_at_crossing_[i / partons],
                                 resolution_};
      add_multiple(values[i], sum_of_tower(own, site, settings),
                   sign * request_->value_factor(skewness, parton) /
                       value_factor(Variables::symmetric, skewness, parton));
    }
  }
  return values;
}

}  // namespace gpdref::detail
