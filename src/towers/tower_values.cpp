#include "towers/tower_values.hpp"

#include "case/inputs.hpp"
#include "case/tower_evolution.hpp"
#include "gpdref/numeric/execution.hpp"
#include "series/regularity.hpp"

namespace gpdref::detail {

std::optional<Site> Sites::at(const Place& place) const {
  const Skewness skewness = request_->skewness_of(place.skewness);
  const Rational x = abs(request_->t_of(skewness, place.x));
  const Rational end = traits_.first_end(skewness.xi);
  if ((end - x) * 1000000000000 < 1 || (x == 0 && skewness.xi == 0)) return std::nullopt;
  Site site(skewness.xi, x, end);
  if (!site.last_term) site.last_term = last_term_;
  site.first_smooth_term = traits_.first_smooth_term;
  return site;
}

std::vector<Value> values_without_site(const Case& request, const Place& place) {
  const Skewness skewness = request.skewness_of(place.skewness);
  std::vector<Value> values(values_per_place(request));
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    if (Regularity(request, skewness, parton).vanishes_at(request.t_of(skewness, place.x)))
      continue;
    for (int i = parton; i < count_of(values); i += request.channel().partons())
      values[i].truncation = Magnitude::infinity();
  }
  return values;
}

Rational factor_of_sum(const Case& request, const Place& place, int sigma, int parton) {
  const Skewness skewness = request.skewness_of(place.skewness);
  // With odd j the quark is odd in x and the gluon even.
  const int sign = (sigma == 1) == (parton == 0) ? request.t_of(skewness, place.x).sign() : 1;
  return sign * request.value_factor(skewness, parton) /
         value_factor(Variables::symmetric, skewness, parton);
}

TowerValues::TowerValues(const Case& request, const std::vector<Site>& sites, long bits,
                         Resolution resolution)
    : request_(&request),
      bits_(bits),
      steepest_(steepest_power(request)),
      resolution_(std::move(resolution)) {
  for (const Rational& q2 : request.q2)
    powers_at_crossing_.push_back(power_at_crossing(request, q2));
  const PrecisionScope scope(bits_);
  for (const int sigma : signatures_of(request)) {
    if (is_wide(request, bits)) {
      contours_.emplace_back(sigma,
                             EvolvedContour<WideComplex>(request, sigma, sites, resolution_));
    } else {
      contours_.emplace_back(sigma, EvolvedContour<Complex>(request, sigma, sites, resolution_));
    }
  }
}

std::vector<Value> TowerValues::at(const Place& place, const Site& site) const {
  const int partons = request_->channel().partons();
  std::vector<Value> values(values_per_place(*request_));
  for (const auto& [sigma, contour] : contours_) {
    const auto terms = std::visit([&](const auto& typed) { return typed.terms(site); }, contour);
    for (int i = 0; i < count_of(values); ++i) {
      const int parton = i % partons;
      const Rational factor = factor_of_sum(*request_, place, sigma, parton);
      if (factor == 0 || parton >= count_of(terms[0])) continue;
      add_multiple(values[i],
                   sum_of_tower(terms[i / partons][parton], site, settings_at(i / partons)),
                   Float(factor));
    }
  }
  return values;
}

std::vector<Value> TowerValues::amplitudes_at(const Site& site,
                                              const AnyAmplitudeParts& parts) const {
  const auto terms = std::visit(
      [&]<class T>(const EvolvedContour<T>& contour) {
        return contour.amplitude_terms(site, std::get<AmplitudeParts<T>>(parts));
      },
      contours_.at(0).second);
  const int width = count_of(terms[0]);
  std::vector<Value> values(terms.size() * width);
  parallel_for("sums over the towers", count_of(values), [&](int i) {
    values[i] = sum_of_tower(terms[i / width][i % width], site, settings_at(i / width));
  });
  return values;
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
