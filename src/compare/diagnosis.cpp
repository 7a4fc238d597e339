#include "compare/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "compare/our_values.hpp"

namespace gpdref::detail {
namespace {

constexpr int sample_size = 60;
constexpr int most_sampled_groups = 3;
constexpr int highest_trial_degree = 300;
constexpr double seconds_for_a_cause = 2;
/// A fitted part that leaves less than this share of the difference is worth naming.
constexpr double telling_remainder = 0.2;

struct Fit {
  std::string description;
  int failures = 0;
  /// The values that failed before and pass now.
  int mended = 0;
  /// The mean digits of agreement, which ranks causes that all fit.
  double digits = 0;
};

Fit fit_of(std::string description, const Comparison& before, const Comparison& after) {
  Fit fit{std::move(description)};
  for (int p = 0; p < count_of(after.points); ++p) {
    for (int v = 0; v < count_of(after.value_names); ++v) {
      const ComparedValue& value = after.points[p].values[v];
      fit.failures += value.verdict == Agreement::fail ? 1 : 0;
      fit.mended +=
          value.verdict == Agreement::pass && before.points[p].values[v].verdict == Agreement::fail
              ? 1
              : 0;
      fit.digits += std::min(value.digits, 30.0) / count_of(after.points);
    }
  }
  return fit;
}

bool fits_better(const Fit& a, const Fit& b) {
  return std::tuple(a.mended == 0, a.failures, -a.digits) <
         std::tuple(b.mended == 0, b.failures, -b.digits);
}

/// Some of the points with finite values, from the first few skewnesses and scales that fail.
Comparison sample_of(const Comparison& failed) {
  const bool grouped = failed.key_names.back() == "x";
  const auto group_of = [&](const ComparedPoint& point) {
    return grouped ? std::pair(point.keys[0], point.keys[1]) : std::pair<Rational, Rational>();
  };
  std::vector<std::pair<Rational, Rational>> groups;
  for (const ComparedPoint& point : failed.points) {
    if (point.verdict() == Agreement::fail && count_of(groups) < most_sampled_groups &&
        std::ranges::count(groups, group_of(point)) == 0) {
      groups.push_back(group_of(point));
    }
  }
  std::array<std::vector<const ComparedPoint*>, 2> pools;  // those that fail, and the others
  for (const ComparedPoint& point : failed.points) {
    const bool finite = std::ranges::all_of(
        point.values, [](const ComparedValue& value) { return value.theirs.has_value(); });
    if (finite && std::ranges::count(groups, group_of(point)) > 0)
      pools.at(point.verdict() == Agreement::fail ? 0 : 1).push_back(&point);
  }
  Comparison sample{failed.source, {}, failed.key_names, failed.value_names};
  for (const auto& pool : pools) {
    for (std::size_t i = 0; i < pool.size(); i += pool.size() / sample_size + 1)
      sample.points.push_back(*pool[i]);
  }
  return sample;
}

Fit best_factors(const Comparison& sample, const Options& options, FactorSearch search) {
  Comparison best = sample;
  const std::string description = fit_factors(best, options, search);
  return fit_of(description, sample, best);
}

/// Judges our values as they are against other values of theirs, or by another tolerance.
Comparison judged_again(Comparison sample, const Options& options) {
  const Tolerance tolerance = Tolerance::from(options);
  for (ComparedPoint& point : sample.points) {
    for (ComparedValue& value : point.values) tolerance.judge(value, Value(value.ours), 1);
  }
  return sample;
}

Fit swapped_columns(const Comparison& sample, const Options& options) {
  Comparison swapped = sample;
  for (ComparedPoint& point : swapped.points) {
    std::swap(point.values[0].theirs, point.values[1].theirs);
    std::swap(point.values[0].peak, point.values[1].peak);
  }
  return fit_of(fmt::format("their {} and {} are swapped (name the columns with --columns)",
                            sample.value_names[0], sample.value_names[1]),
                sample, judged_again(std::move(swapped), options));
}

/// A wrong convention is far larger than a second fault, or than the error of their grid.
std::string advice_after_no_fit(const Comparison& sample, Options options) {
  options.set("ptol", "0.1");
  Comparison rough = judged_again(sample, options);
  if (rough.count(Agreement::fail) == 0) return "";
  const std::string factors = fit_factors(rough, options, FactorSearch::usual);
  if (rough.count(Agreement::fail) == 0)
    return fmt::format(
        " To a tenth of the peak the table fits with {}; add that, and compare again.", factors);
  const Case request = comparison_case(options);
  const bool has_default_input = !options.has("model") && !request.is_sampled() && !request.probe &&
                                 (!options.has("quantity") || compares_form_factors(options));
  return has_default_input
             ? fmt::format(" No --model was given, so ours is {}.", request.model.source)
             : "";
}

/// Empty if the options make no sense at these points.
std::optional<Comparison> judged(Comparison sample, const Options& options, const Effort& effort) {
  std::vector<ComparedPoint*> points;
  for (ComparedPoint& point : sample.points) points.push_back(&point);
  try {
    judge_by_computing(sample, options, points, effort);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return sample;
}

/// The towers in double settle most causes, at a hundredth of the work.
std::optional<Comparison> settled_in_double(const Comparison& sample, Options options,
                                            const Effort& effort) {
  if (effort.nmax || (options.has("quantity") && !compares_form_factors(options)))
    return std::nullopt;
  options.set("arithmetic", "fast");
  options.set("method", "towers");
  std::optional<Comparison> rough = judged(sample, options, effort);
  const bool is_settled =
      rough && (rough->count(Agreement::fail) > 0 || rough->count(Agreement::inconclusive) == 0);
  return is_settled ? rough : std::nullopt;
}

std::optional<Comparison> with_cause(const Cause& cause, const Comparison& sample, Options options,
                                     const Effort& effort) {
  for (const auto& [name, value] : cause.changes.values()) {
    options.set(name, value);
    if (value.empty()) options.erase(name);
  }
  Comparison tried = sample;
  if (cause.swaps_variables) {
    options.erase(tried.key_names[0]);
    tried.key_names[0] = tried.key_names[0] == "xi" ? "zeta" : "xi";
    options.set(tried.key_names[0], "1");
  }
  for (ComparedPoint& point : tried.points) {
    if (cause.key >= 0) point.keys[cause.key] = cause.change_key(point.keys[cause.key]);
  }
  std::optional<Comparison> after = settled_in_double(tried, options, effort);
  return after ? after : judged(tried, options, effort);
}

/// Those that have a number to be fitted, the best first.
std::vector<FittedPart> fitted_parts(const Comparison& sample, const Options& options,
                                     const Effort& effort) {
  std::vector<FittedPart> parts;
  if (auto constant = fit_subtraction_constant(sample, options))
    parts.push_back(std::move(*constant));
  const Case request = comparison_case(options);
  if (request.polarisation == Polarisation::unpolarised && request.sector != Sector::ns_minus) {
    if (auto d_term = fit_d_term(sample, options)) parts.push_back(std::move(*d_term));
  }
  if (request.scheme.mixes_spins() &&
      (!options.has("quantity") || compares_form_factors(options))) {
    const auto without = with_cause({"", {{"no-non-diagonal", "true"}}}, sample, options, effort);
    if (auto part = without ? fit_non_diagonal_part(sample, *without, options) : std::nullopt)
      parts.push_back(std::move(*part));
  }
  std::erase_if(parts, [](const FittedPart& part) { return std::isnan(part.remainder); });
  std::ranges::sort(parts, {}, &FittedPart::remainder);
  return parts;
}

}  // namespace

std::string diagnose(const Comparison& failed, const Options& options, int nmax) {
  const Comparison sample = sample_of(failed);
  const int failures = fit_of("", sample, sample).failures;
  if (failures == 0) return "The failures are values that are not finite.";
  Fit best = best_factors(sample, options, FactorSearch::simple);
  if (best.failures > 0 && sample.value_names.size() == 2)
    best = std::min(best, swapped_columns(sample, options), fits_better);
  std::vector<FittedPart> parts;
  if (best.failures > 0) {
    const Case request = comparison_case(options);
    Effort effort{{}, tolerance_digits(options) + 2, seconds_for_a_cause};
    if (request.required_method() == Method::series)
      effort.nmax = request.takes_limit() ? std::min(nmax, highest_trial_degree) : nmax;
    for (const Cause& cause : usual_causes(sample, options)) {
      if (const auto after = with_cause(cause, sample, options, effort))
        best = std::min(best, fit_of(cause.description, sample, *after), fits_better);
    }
    if (best.failures > 0) parts = fitted_parts(sample, options, effort);
  }
  if (!parts.empty() && parts[0].sample.count(Agreement::fail) == 0)
    best = fit_of(parts[0].description, sample, parts[0].sample);
  // Any number fits a few points within a wide tolerance, so that comes last.
  if (best.failures > 0)
    best = std::min(best, best_factors(sample, options, FactorSearch::any), fits_better);
  if (best.failures == 0 && best.mended > 0)
    return fmt::format("A cause that fits: {}.", best.description);
  std::string none = "Nothing fits: none of the usual causes explains all the failures.";
  if (5 * best.failures <= failures && 2 * best.mended >= failures)
    return fmt::format("{} Most of them go with {}.", none, best.description);
  if (!parts.empty() && parts[0].remainder < telling_remainder) {
    return fmt::format("{} But {:.0f}% of the difference goes with {}.", none,
                       std::floor(100 * (1 - parts[0].remainder)), parts[0].description);
  }
  return none + advice_after_no_fit(sample, options);
}

}  // namespace gpdref::detail
