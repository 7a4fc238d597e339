// Causes of a failure that no option stands for, since they have a number to be fitted.

#include <fmt/format.h>

#include <cmath>
#include <map>

#include <valarray>
#include "case/sweep.hpp"
#include "compare/diagnosis.hpp"
#include "compare/our_values.hpp"

namespace gpdref::detail {
namespace {

double gap_of(const ComparedValue& value) {
  return to_double(*value.theirs) - to_double(value.ours);
}

/// Each point counts by the size of its values, so that a zero of one of them does not dominate.
double weight_of(const ComparedPoint& point) {
  double size = 0;
  for (const ComparedValue& value : point.values) size += std::pow(to_double(value.ours), 2);
  return size > 0 ? 1 / size : 0;
}

double distance_in(const Comparison& sample) {
  double sum = 0;
  for (const ComparedPoint& point : sample.points) {
    for (const ComparedValue& value : point.values)
      sum += weight_of(point) * std::pow(gap_of(value), 2);
  }
  return std::sqrt(sum);
}

/// `change(value, point, column)` alters each of our values.
template <class Change>
FittedPart changed_by(const Comparison& sample, const Options& options, std::string description,
                      const Change& change) {
  const Tolerance tolerance = Tolerance::from(options);
  const PrecisionScope scope(bits_for_digits(tolerance_digits(options)) + 64);
  FittedPart fitted{sample, std::move(description)};
  for (int p = 0; p < count_of(sample.points); ++p) {
    for (int v = 0; v < count_of(sample.value_names); ++v) {
      Value ours = sample.points[p].values[v].ours;
      change(ours, p, v);
      tolerance.judge(fitted.sample.points[p].values[v], ours, 1);
    }
  }
  fitted.remainder = distance_in(fitted.sample) / distance_in(sample);
  return fitted;
}

/// The part of `gaps` that is `shape` times a polynomial in z² with this many terms.
std::valarray<double> projected(const std::valarray<double>& gaps, std::valarray<double> shape,
                                const std::valarray<double>& z, int terms) {
  std::valarray<double> part(gaps.size());
  std::vector<std::valarray<double>> basis;
  for (int k = 0; k < terms; ++k, shape *= z * z) {
    for (const auto& earlier : basis) shape -= earlier * (earlier * shape).sum();
    shape /= std::sqrt((shape * shape).sum());
    part += basis.emplace_back(shape) * (shape * gaps).sum();
  }
  return part;
}

}  // namespace

std::optional<FittedPart> fit_d_term(const Comparison& sample, const Options& options) {
  constexpr int terms = 3;
  constexpr int fewest_points = 2 * terms;
  if (sample.key_names != std::vector<std::string>{"xi", "q2", "x"}) return std::nullopt;
  std::map<std::pair<Rational, Rational>, std::vector<int>> groups;
  for (int p = 0; p < count_of(sample.points); ++p) {
    const std::vector<Rational>& keys = sample.points[p].keys;
    if (abs(keys[2]) < keys[0]) groups[{keys[0], keys[1]}].push_back(p);
  }
  std::map<std::pair<int, int>, double> added;
  for (const auto& [group, points] : groups) {
    for (int v = 0; v < count_of(sample.value_names) && count_of(points) >= fewest_points; ++v) {
      std::valarray<double> z(points.size());
      std::valarray<double> gaps(points.size());
      for (int i = 0; i < count_of(points); ++i) {
        z[i] = to_double(sample.points[points[i]].keys[2] / group.first);
        gaps[i] = gap_of(sample.points[points[i]].values[v]);
      }
      const std::valarray<double> edge = 1.0 - z * z;
      const auto part =
          projected(gaps, edge * (sample.value_names[v] == "gluon" ? edge : z), z, terms);
      for (int i = 0; i < count_of(points); ++i) {
        if (std::isfinite(part[i])) added[{points[i], v}] = part[i];
      }
    }
  }
  FittedPart fitted =
      changed_by(sample, options,
                 "a D-term that our model lacks: theirs is ours plus a polynomial inside |x| < xi",
                 [&](Value& ours, int p, int v) {
                   ours.centre = ours.centre + Real::from_double(added[{p, v}]);
                 });
  // Some polynomial follows most of any smooth fault there.
  return fitted.sample.count(Agreement::fail) == 0 ? std::optional(fitted) : std::nullopt;
}

std::optional<FittedPart> fit_non_diagonal_part(const Comparison& sample, const Comparison& without,
                                                const Options& options) {
  // Any factor fits so few values.
  constexpr int fewest_values = 3;
  // A second fault pulls the best factor this far from a whole or half number, at most.
  constexpr double pull = 0.15;
  double along = 0;
  double norm = 0;
  int count = 0;
  for (int p = 0; p < count_of(sample.points); ++p) {
    for (int v = 0; v < count_of(sample.value_names); ++v) {
      const ComparedValue& value = sample.points[p].values[v];
      const double part = to_double(value.ours) - to_double(without.points[p].values[v].ours);
      along += weight_of(sample.points[p]) * part * gap_of(value);
      norm += weight_of(sample.points[p]) * part * part;
      count += value.verdict == Agreement::fail ? 1 : 0;
    }
  }
  const double best = 1 + along / norm;
  if (count < fewest_values || !(std::abs(best) < 100)) return std::nullopt;
  const Rational simple(std::lround(2 * best), 2);
  const auto times = [&](const Rational& factor) {
    return changed_by(sample, options,
                      fmt::format("a non-diagonal part that is ours times {}", factor.text()),
                      [&](Value& ours, int p, int v) {
                        const Value whole = std::exchange(ours, {});
                        add_multiple(ours, whole, Float(factor));
                        add_multiple(ours, without.points[p].values[v].ours, Float(1 - factor));
                      });
  };
  FittedPart exact = times(
      Rational::parse(fmt::format("{:.{}g}", best, std::min(tolerance_digits(options) + 2, 15))));
  if (simple == 1 || std::abs(to_double(simple) - best) > pull) {
    if (exact.sample.count(Agreement::fail) > 0)
      exact.description = fmt::format("a non-diagonal part that is ours times about {:.2g}", best);
    return exact;
  }
  FittedPart rounded = times(simple);
  return rounded.sample.count(Agreement::fail) > 0 && exact.sample.count(Agreement::fail) == 0
             ? exact
             : rounded;
}

std::optional<FittedPart> fit_subtraction_constant(const Comparison& sample,
                                                   const Options& options) {
  if (sample.value_names != std::vector<std::string>{"real", "imaginary"}) return std::nullopt;
  const auto group_of = [](const ComparedPoint& point) {
    return std::vector(point.keys.begin() + 1, point.keys.end());
  };
  // The smallest real part of a group tells the constant best.
  std::map<std::vector<Rational>, const ComparedValue*> smallest;
  for (const ComparedPoint& point : sample.points) {
    const ComparedValue*& value = smallest[group_of(point)];
    if (value == nullptr || upper(point.values[0].ours.centre) < upper(value->ours.centre))
      value = point.values.data();
  }
  if (2 * count_of(smallest) > count_of(sample.points)) return std::nullopt;
  return changed_by(
      sample, options,
      "a D-term that our model lacks: their real part is ours plus a constant at each Q^2 and t",
      [&](Value& ours, int p, int v) {
        const ComparedValue& at = *smallest.at(group_of(sample.points[p]));
        if (v == 0) ours.centre = ours.centre + (*at.theirs - at.ours.centre);
      });
}

}  // namespace gpdref::detail
