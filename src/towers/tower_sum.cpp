#include "towers/tower_values.hpp"

#include "towers/limit.hpp"

namespace gpdref::detail {
namespace {

Magnitude real_size(const std::vector<Complex>& terms) {
  Magnitude size;
  for (const Complex& term : terms) size += upper(sharpened(real_part(term)));
  return size;
}

RuleChanges rule_changes(const Terms& terms) {
  RuleChanges changes{real_size(terms.every_second), real_size(terms.every_fourth), {}, terms.size};
  for (const Magnitude& last : terms.last_node) changes.last_node += last;
  return changes;
}

using Limit = std::optional<SumEstimate<Complex>>;

Value as_value(const SumEstimate<Complex>& sum) {
  return {sum.value, sum.rounding, sum.truncation};
}

/// Noise spoils the last terms first, so a long sum may do better without them.
Limit best_extrapolation(std::span<const Complex> terms, Site site, const SumSettings& settings) {
  constexpr int fewest_terms_to_shorten = 44;
  // Only a clear gain counts, or the choice would favour estimates that are small by chance.
  constexpr double clear_gain = 10;
  std::vector<Complex> noise;
  for (const Complex& term : terms)
    noise.emplace_back(Interval(Real::from_magnitude(radius(term))));
  const auto limit = [&] {
    return extrapolated<Complex>(terms.first(site.mmax + 1), noise, convergence_at<Complex>(site),
                                 settings.power_at_crossing);
  };
  Limit whole = limit();
  if (!whole || site.mmax < fewest_terms_to_shorten ||
      as_value(*whole).digits(settings.digits) == settings.digits)
    return whole;
  site.mmax = site.mmax * 5 / 6;
  Limit shorter = limit();
  return shorter && shorter->error() * clear_gain < whole->error() ? shorter : whole;
}

}  // namespace

Value sum_of_tower(const Terms& terms, const Site& site, const SumSettings& settings) {
  Complex total;
  for (const Complex& term : terms.values) total += term;
  SumEstimate<Complex> sum{centre(total.real()), radius(total.real()), {}};
  if (terms.size.is_zero() && upper(total).is_zero()) return as_value(sum);
  if (settings.resolution.tolerance_bits != 0)
    sum.rounding += terms.size * Magnitude::power_of_two(-settings.resolution.tolerance_bits);
  if (settings.sum == Sum::limit && sum.rounding.is_finite()) {
    sum.truncation = geometric_tail<Complex>(terms.values, convergence_at<Complex>(site));
    const Magnitude unseen = upper(sum.value) * Magnitude::power_of_ten(-settings.digits - 2);
    if (sum.truncation > std::max(sum.rounding, unseen))
      sum = checked_against(sum, best_extrapolation(terms.values, site, settings));
  }
  Value value = as_value(sum);
  value.quadrature = quadrature_error(rule_changes(terms), settings.resolution.step);
  return value;
}

}  // namespace gpdref::detail
