#include "towers/tower_values.hpp"

#include "towers/limit.hpp"

namespace gpdref::detail {
namespace {

using Limit = std::optional<SumEstimate<Real>>;

/// Noise spoils the last terms first, so a long sum may do better without them. At x = ξ one of the
/// systems is also often singular by chance, which a term or two less mends.
template <Multiprecision T>
Limit best_extrapolation(std::span<const Complex> balls, TowerPoint point,
                         const SumSettings& settings) {
  constexpr int fewest_terms_to_shorten = 44;
  // Only a clear gain counts, or the choice would favour estimates that are small by chance.
  constexpr double clear_gain = 10;
  const std::vector<T> terms = converted<T>(balls);
  const std::vector<T> noise = noise_of<T>(balls);
  const int mmax = point.mmax;
  const auto limit_up_to = [&](int last) {
    point.mmax = last;
    return extrapolated<T>(std::span(terms).first(last + 1), noise, convergence_at<T>(point),
                           settings.power_at_crossing);
  };
  Limit whole = limit_up_to(mmax);
  if (!whole || mmax < fewest_terms_to_shorten ||
      as_value(*whole).digits(settings.digits) == settings.digits)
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

Value sum_of_tower(const Terms& terms, const TowerPoint& point, const SumSettings& settings) {
  SumEstimate<Real> sum = plain_sum(terms.values);
  if (terms.changes.size.is_zero() && (upper(sum.value) + sum.rounding).is_zero()) return {};
  if (settings.resolution.tolerance_bits != 0)
    sum.rounding +=
        terms.changes.size * Magnitude::power_of_two(-settings.resolution.tolerance_bits);
  if (settings.sum == Sum::limit && sum.rounding.is_finite()) {
    const Magnitude unseen = upper(sum.value) * Magnitude::power_of_ten(-settings.digits - 2);
    sum = taken_to_limit<Complex>(
        sum, terms.values, convergence_at<Complex>(point), settings.power_at_crossing,
        std::max(sum.rounding, unseen), [&] {
          return settings.is_wide ? best_extrapolation<WideComplex>(terms.values, point, settings)
                                  : best_extrapolation<Complex>(terms.values, point, settings);
        });
  }
  Value value = as_value(sum);
  value.quadrature = quadrature_error(terms.changes, settings.resolution.step,
                                      growth_across_strip(settings.steepest, point.log_reach),
                                      settings.has_steep_poles);
  return value;
}

}  // namespace gpdref::detail
