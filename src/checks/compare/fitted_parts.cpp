// Causes of a failure that have numbers to be fitted.

#include <fmt/format.h>

#include <cmath>
#include <map>

#include <Eigen/QR>
#include <cfloat>
#include "case/sweep.hpp"
#include "checks/compare/diagnosis.hpp"
#include "checks/compare/our_values.hpp"

namespace gpdref::detail {
namespace {

double gap_of(const ComparedValue& value) {
  return value.theirs ? to_double(*value.theirs) - to_double(value.ours) : 0;
}

/// Their values minus those in `ours`. Each point counts by the size of its values in `sample`, so
/// that a zero of one of them does not dominate.
Numbers differences_in(const Comparison& ours, const Comparison& sample) {
  std::vector<double> all;
  for (int p = 0; p < count_of(sample.points); ++p) {
    double size = 0;
    for (const ComparedValue& value : sample.points[p].values)
      size = std::hypot(size, to_double(value.ours));
    for (const ComparedValue& value : ours.points[p].values)
      all.push_back(size > 0 ? gap_of(value) / size : NAN);
  }
  return as_numbers(all);
}

double remainder_of(const Comparison& fitted, const Comparison& sample) {
  return root_mean_square(differences_in(fitted, sample)) /
         root_mean_square(differences_in(sample, sample));
}

/// Whether enough values fail that a fit of one number means something.
bool has_values_to_spare(const Comparison& sample) {
  constexpr int fewest_values = 3;
  long failing = 0;
  for (const ComparedPoint& point : sample.points)
    failing += std::ranges::count(point.values, Agreement::fail, &ComparedValue::verdict);
  return failing >= fewest_values;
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
  fitted.remainder = remainder_of(fitted.sample, sample);
  return fitted;
}

}  // namespace

std::optional<FittedPart> fit_d_term(const Comparison& sample, const Options& options) {
  constexpr int terms = 3;
  constexpr int fewest_points = 2 * terms;
  const std::optional<int> x = sample.x_position();
  if (!x || sample.key_names[0] != "xi" || sample.key_names[1] != "q2") return std::nullopt;
  std::map<std::vector<Rational>, std::vector<int>> groups;
  for (int p = 0; p < count_of(sample.points); ++p) {
    const std::vector<Rational>& keys = sample.points[p].keys;
    if (abs(keys[*x]) < keys[0]) groups[sample.curve_of(sample.points[p])].push_back(p);
  }
  std::map<std::pair<int, int>, double> added;
  for (const auto& [group, points] : groups) {
    for (int v = 0; v < count_of(sample.value_names) && count_of(points) >= fewest_points; ++v) {
      const bool is_gluon = sample.value_names[v] == "gluon";
      Eigen::MatrixXd shapes(count_of(points), terms);
      Eigen::VectorXd gaps(count_of(points));
      for (int i = 0; i < count_of(points); ++i) {
        const double z = to_double(sample.points[points[i]].keys[*x] / group[0]);
        for (int k = 0; k < terms; ++k)
          shapes(i, k) = (1 - z * z) * (is_gluon ? 1 - z * z : z) * std::pow(z, 2 * k);
        gaps(i) = gap_of(sample.points[points[i]].values[v]);
      }
      const Eigen::VectorXd part = shapes * shapes.householderQr().solve(gaps);
      for (int i = 0; i < count_of(points); ++i) {
        if (std::isfinite(part(i))) added[{points[i], v}] = part(i);
      }
    }
  }
  if (added.empty()) return std::nullopt;
  return changed_by(sample, options,
                    "a D-term that our model lacks: theirs is ours plus a polynomial inside |x| < "
                    "xi (--free-d-term)",
                    [&](Value& ours, int p, int v) {
                      ours.centre = ours.centre + Real::from_double(added[{p, v}]);
                    });
}

FittedPart scaled_non_diagonal_part(const Comparison& sample, const Comparison& without,
                                    const Options& options, const Rational& factor) {
  return changed_by(
      sample, options,
      fmt::format("a non-diagonal part that is ours times {0} (--non-diagonal-factor {0})",
                  factor.text()),
      [&](Value& ours, int p, int v) {
        const Value whole = std::exchange(ours, {});
        add_multiple(ours, whole, Float(factor));
        add_multiple(ours, without.points[p].values[v].ours, Float(1 - factor));
      });
}

std::optional<FittedPart> fit_non_diagonal_part(const Comparison& sample, const Comparison& without,
                                                const Options& options) {
  // A second fault pulls the best factor this far from a whole or half number, at most.
  constexpr double pull = 0.15;
  const Numbers whole = differences_in(sample, sample);
  const double best = 1 - fit_shape(whole, whole - differences_in(without, sample)).multiple;
  if (!has_values_to_spare(sample) || !(std::abs(best) < 100)) return std::nullopt;
  const Rational simple(std::lround(2 * best), 2);
  const auto times = [&](const Rational& factor) {
    return scaled_non_diagonal_part(sample, without, options, factor);
  };
  FittedPart exact = times(rounded_fit(best, std::min(tolerance_digits(options) + 2, DBL_DIG)));
  if (simple == 1 || std::abs(to_double(simple) - best) > pull)
    return exact.sample.count(Agreement::fail) > 0 ? times(rounded_fit(best, 2)) : exact;
  FittedPart near = times(simple);
  return near.sample.count(Agreement::fail) > 0 && exact.sample.count(Agreement::fail) == 0 ? exact
                                                                                            : near;
}

std::optional<FittedPart> fit_coupling(
    const Comparison& sample, const Options& options,
    const std::function<std::optional<Comparison>(const Options& changes)>& judged_with) {
  constexpr int most_steps = 6;
  constexpr double first_step = 1.02;
  // A coupling that leaves more than this share of the difference is not the cause.
  constexpr double hopeless = 0.9;
  if (!has_values_to_spare(sample)) return std::nullopt;
  const Case request = comparison_case(options);
  const PrecisionScope scope(64);
  const double ours = to_double(request.alphas<Float>(request.q02));
  const auto changes_for = [&](const Rational& alphas) {
    return coupling_options(alphas.text(), request.q02 * request.scale_ratio);
  };
  const int digits = std::clamp(tolerance_digits(options) + 3, 5, DBL_DIG);
  const auto difference_at = [&](double alphas) {
    const std::optional<Comparison> tried = judged_with(changes_for(rounded_fit(alphas, DBL_DIG)));
    const bool is_first = alphas == ours * first_step;
    return tried && (is_first || remainder_of(*tried, sample) < hopeless)
               ? differences_in(*tried, sample)
               : Numbers();
  };
  const Numbers first = difference_at(ours * first_step);
  const double best = first.size() == 0 ? NAN
                                        : fit_alphas({ours, differences_in(sample, sample)},
                                                     {ours * first_step, first}, difference_at,
                                                     std::pow(10, -0.75 * digits), most_steps);
  if (std::isnan(best)) return std::nullopt;
  const Rational alphas = rounded_fit(best, digits);
  const std::optional<Comparison> tried = judged_with(changes_for(alphas));
  if (!tried) return std::nullopt;
  const double change = 100 * (to_double(alphas) / ours - 1);
  const std::string words = fmt::format("another alpha_s: at the input scale theirs is {:.2g}% {}",
                                        std::abs(change), change > 0 ? "higher" : "lower");
  return FittedPart{*tried, with_changes(words, changes_for(alphas), options).description,
                    remainder_of(*tried, sample)};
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
    if (!point.values[0].theirs) return std::nullopt;
    const ComparedValue*& value = smallest[group_of(point)];
    if (value == nullptr || upper(point.values[0].ours.centre) < upper(value->ours.centre))
      value = point.values.data();
  }
  if (2 * count_of(smallest) > count_of(sample.points)) return std::nullopt;
  return changed_by(sample, options,
                    "a D-term that our model lacks: their real part is ours plus a constant at "
                    "each Q^2 and t (--free-d-term)",
                    [&](Value& ours, int p, int v) {
                      const ComparedValue& at = *smallest.at(group_of(sample.points[p]));
                      if (v == 0) ours.centre = ours.centre + (*at.theirs - at.ours.centre);
                    });
}

}  // namespace gpdref::detail
