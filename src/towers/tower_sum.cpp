#include "towers/tower_sum.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "case/crossing.hpp"
#include "numeric/extrapolation.hpp"

namespace gpdref::detail {
namespace {

constexpr int fewest_terms_to_shorten = 44;
constexpr std::array usual_shares{0.92, 0.84};
constexpr std::array close_shares{0.9, 0.78};

/// Whether the terms have hardly begun to turn or fall by their end. All transformations then share
/// a blind spot and converge slowly, so they are held against more and shorter ones.
bool is_close(const Site& site) { return site.x != site.xi && site.angle * (site.mmax + 1) < 1; }

/// They differ in both order and variable. Longer sums bear higher orders.
std::vector<Transformation> transformations_for(const Site& site) {
  if (is_close(site)) return {{4, 2}, {3, 2}, {4, 3}};
  if (site.mmax < 26) return {{3, 2}, {2, 1}};
  if (site.mmax < 42 || site.x != site.xi) return {{3, 2}, {4, 1}};
  return {{5, 1}, {4, 2}};
}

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

/// The rest of the sum, if its terms already fall geometrically.
Magnitude geometric_tail(const std::vector<Complex>& terms, const Site& site) {
  if (site.xi == 0) return {};
  const int last = count_of(terms) - 1;
  if (site.x <= site.xi || last < 3) return Magnitude::infinity();
  Magnitude ratio = Magnitude::power_of_ten(-2 * site.angle / std::log(10));
  const Magnitude latest = upper(terms[last]) + upper(terms[last - 1]) * ratio;
  const Magnitude earlier = upper(terms[last - 2]) + upper(terms[last - 3]) * ratio;
  if (latest.is_zero()) return {};
  ratio = std::max(ratio, Magnitude::power_of_ten((latest / earlier).log10() / 2));
  return ratio < Magnitude(0.5) ? latest * 4.0 : Magnitude::infinity();
}

/// The terms, each moved by its radius in a direction that is the same in every run.
std::vector<Complex> shaken(std::vector<Complex> terms) {
  std::minstd_rand engine;
  for (Complex& term : terms) {
    const Complex error(Interval(Real::from_magnitude(radius(term))));
    term += (engine() & 256U) == 0 ? error : -error;
  }
  return terms;
}

Value extrapolated(const std::vector<Complex>& terms, const Site& site, double power) {
  const auto largest =
      std::ranges::max_element(terms, {}, [](const Complex& term) { return upper(term); });
  const std::optional<double> start = start_beyond_peak(largest - terms.begin(), site.mmax + 1);
  if (!start) return {Real(), {}, Magnitude::infinity()};
  std::vector<Transformation> kinds = transformations_for(site);
  for (Transformation& kind : kinds) kind.start = *start;
  const auto [limit, spread] =
      extrapolate_and_compare(terms, kinds, is_close(site) ? close_shares : usual_shares);
  const auto moved = spread.is_finite() ? extrapolate(shaken(terms), kinds[0]) : std::nullopt;
  if (!moved) return {Real(), {}, Magnitude::infinity()};
  const bool sees_crossing = (site.x == site.xi || is_close(site)) && site.x < 2 * site.xi;
  const Magnitude truncation = spread * extrapolation_safety(sees_crossing ? power : 1);
  // The radii overstate the noise, and what there really is of it also shows in the spread.
  return {limit, std::min(distance(*moved, limit), truncation * 0.25), truncation};
}

/// Noise spoils the last terms first, so a long sum may do better without them.
Value best_extrapolation(const std::vector<Complex>& terms, Site site,
                         const SumSettings& settings) {
  Value whole = extrapolated(terms, site, settings.power_at_crossing);
  if (site.mmax < fewest_terms_to_shorten || whole.digits(settings.digits) == settings.digits)
    return whole;
  site.mmax = site.mmax * 5 / 6;
  Value shorter = extrapolated({terms.begin(), terms.begin() + site.mmax + 1}, site,
                               settings.power_at_crossing);
  // Only a clear gain counts, or the choice would favour estimates that are small by chance.
  return shorter.error() * 10.0 < whole.error() ? shorter : whole;
}

}  // namespace

Value sum_of_tower(const Terms& terms, const Site& site, const SumSettings& settings) {
  Complex sum;
  for (const Complex& term : terms.values) sum += term;
  Value value = to_value(sum.real());
  if (terms.size.is_zero() && upper(sum).is_zero()) return value;
  const Magnitude rounding =
      value.rounding +
      (settings.resolution.tolerance_bits == 0
           ? Magnitude()
           : terms.size * Magnitude::power_of_two(-settings.resolution.tolerance_bits));
  value.rounding = rounding;
  if (settings.sum == Sum::limit && rounding.is_finite()) {
    value.truncation = geometric_tail(terms.values, site);
    if (value.truncation >
        std::max(rounding, upper(value.centre) * Magnitude::power_of_ten(-settings.digits - 2))) {
      Value limit = best_extrapolation(terms.values, site, settings);
      limit.rounding += rounding;
      if (limit.error() < value.error()) value = std::move(limit);
    }
  }
  value.quadrature = quadrature_error(rule_changes(terms), settings.resolution.step);
  return value;
}

}  // namespace gpdref::detail
