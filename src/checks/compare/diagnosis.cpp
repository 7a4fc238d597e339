#include "checks/compare/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "checks/compare/conversions.hpp"
#include "checks/compare/our_values.hpp"

namespace gpdref::detail {
namespace {

constexpr int sample_size = 60;
constexpr int most_sampled_groups = 3;
constexpr int highest_trial_degree = 300;
constexpr double seconds_for_a_cause = 2;
constexpr int mmax_of_a_glance = 18;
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
  std::vector<std::vector<Rational>> groups;
  for (const ComparedPoint& point : failed.points) {
    if (point.verdict() == Agreement::fail && count_of(groups) < most_sampled_groups &&
        std::ranges::count(groups, failed.curve_of(point)) == 0) {
      groups.push_back(failed.curve_of(point));
    }
  }
  std::array<std::vector<const ComparedPoint*>, 2> pools;  // those that fail, and the others
  for (const ComparedPoint& point : failed.points) {
    const bool finite = std::ranges::all_of(
        point.values, [](const ComparedValue& value) { return value.theirs.has_value(); });
    if (finite && std::ranges::count(groups, failed.curve_of(point)) > 0)
      pools.at(point.verdict() == Agreement::fail ? 0 : 1).push_back(&point);
  }
  Comparison sample{failed.source, {}, failed.key_names, failed.value_names};
  sample.axis = failed.axis;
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

/// A wrong convention is far larger than a second fault, or than the error of their grid.
std::string advice_after_no_fit(const Comparison& sample, Options options) {
  options.set("ptol", "0.1");
  const Tolerance wide = Tolerance::from(options);
  Comparison rough = sample;
  for (ComparedPoint& point : rough.points) {
    for (ComparedValue& value : point.values) wide.judge(value, Value(value.ours), 1);
  }
  if (rough.count(Agreement::fail) == 0) return "";
  const std::string factors = fit_factors(rough, options, FactorSearch::usual);
  // So wide a tolerance lets one of the factors fit any single point.
  if (rough.count(Agreement::fail) == 0 && sample.points.size() > 1)
    return fmt::format(
        " To a tenth of the peak the table fits with {}; add that, and compare again.", factors);
  const Case request = comparison_case(options);
  const bool has_default_input = !options.has("model") && !request.is_sampled() && !request.probe &&
                                 quantity_of(options).is_summed;
  return has_default_input
             ? fmt::format(" No --model was given, so ours is {}.", request.model.source)
             : "";
}

/// The sample with our values for these options; empty if they make no sense at its points.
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

/// The towers in double settle most causes, at a hundredth of the work. Empty if they do not apply.
std::optional<Comparison> in_double(const Comparison& sample, const Options& options,
                                    const Effort& effort) {
  if (effort.nmax || !quantity_of(options).is_summed) return std::nullopt;
  return judged(sample, merged(options, {{"arithmetic", "fast"}, {"method", "towers"}}), effort);
}

/// The sample, judged as if the cause held. A glance is a cheap try, in double with short sums.
std::optional<Comparison> with_cause(const Cause& cause, const Comparison& sample, Options options,
                                     const Effort& effort, bool is_glance = false) {
  options = changed(std::move(options), cause.changes);
  Comparison tried = sample;
  try {
    if (!cause.conversions.empty()) convert(tried, options, cause.conversions);
  } catch (const InputError&) {
    return std::nullopt;
  }
  if (is_glance) {
    options.set("mmax", std::to_string(mmax_of_a_glance));
    return in_double(tried, options, effort);
  }
  std::optional<Comparison> rough = in_double(tried, options, effort);
  const bool is_settled =
      rough && (rough->count(Agreement::fail) > 0 || rough->count(Agreement::inconclusive) == 0 ||
                options.text("arithmetic") == "fast");
  return is_settled ? rough : judged(tried, options, effort);
}

/// A few failing points that share one evolution, at which most causes can be ruled out.
Comparison first_failures(Comparison sample) {
  constexpr int most_points = 4;
  const auto scale = std::ranges::find(sample.key_names, "q2") - sample.key_names.begin();
  const std::vector<Rational> first = sample.points.front().keys;
  std::erase_if(sample.points, [&](const ComparedPoint& point) {
    return point.verdict() != Agreement::fail ||
           (scale < count_of(first) && point.keys[scale] != first[scale]);
  });
  std::ranges::stable_sort(sample.points, std::greater(), [](const ComparedPoint& point) {
    return std::ranges::max(point.values, {}, &ComparedValue::excess).excess;
  });
  sample.points.resize(std::min(count_of(sample.points), most_points));
  return sample;
}

/// Whether a glance shows that a cause mends none of these failures.
bool is_ruled_out(const Cause& cause, const Comparison& failures, const Options& options,
                  const Effort& effort) {
  if (options.has("mmax")) return false;
  const auto after = with_cause(cause, failures, options, effort, true);
  if (!after) return false;
  for (int p = 0; p < count_of(failures.points); ++p) {
    for (int v = 0; v < count_of(failures.value_names); ++v) {
      if (failures.points[p].values[v].verdict == Agreement::fail &&
          after->points[p].values[v].verdict != Agreement::fail)
        return false;
    }
  }
  return true;
}

/// The causes that have a number to be fitted, the best first.
std::vector<FittedPart> fitted_parts(const Comparison& sample, const Options& options,
                                     const Effort& effort) {
  std::vector<FittedPart> parts;
  if (auto constant = fit_subtraction_constant(sample, options))
    parts.push_back(std::move(*constant));
  const Case request = comparison_case(options);
  if (request.polarisation == Polarisation::unpolarised && request.sector != Sector::ns_minus) {
    // Some polynomial follows most of any smooth fault there.
    if (auto d_term = fit_d_term(sample, options);
        d_term && d_term->sample.count(Agreement::fail) == 0)
      parts.push_back(std::move(*d_term));
  }
  if (request.scheme.mixes_spins() && quantity_of(options).is_summed) {
    const auto without = with_cause({"", {{"no-non-diagonal", "true"}}}, sample, options, effort);
    if (auto part = without ? fit_non_diagonal_part(sample, *without, options) : std::nullopt)
      parts.push_back(std::move(*part));
  }
  const auto judged_with = [&](const Options& changes) {
    return with_cause({"", changes}, sample, options, effort);
  };
  if (auto coupling = quantity_of(options).has_pieces ? std::nullopt
                                                      : fit_coupling(sample, options, judged_with))
    parts.push_back(std::move(*coupling));
  std::erase_if(parts, [](const FittedPart& part) { return std::isnan(part.remainder); });
  std::ranges::sort(parts, {}, &FittedPart::remainder);
  return parts;
}

Effort effort_for_a_cause(const Options& options, int nmax) {
  const Case request = comparison_case(options);
  Effort effort{{}, tolerance_digits(options) + 2, seconds_for_a_cause};
  if (request.required_method() == Method::series)
    effort.nmax = request.takes_limit() ? std::min(nmax, highest_trial_degree) : nmax;
  return effort;
}

}  // namespace

std::string diagnose(const Comparison& failed, const Options& options, int nmax) {
  const Comparison sample = sample_of(failed);
  const int failures = fit_of("", sample, sample).failures;
  if (failures == 0) return "The failures are values that are not finite.";
  Fit best = best_factors(sample, options, FactorSearch::simple);
  std::vector<FittedPart> parts;
  if (best.failures > 0) {
    const Effort effort = effort_for_a_cause(options, nmax);
    const Comparison few = first_failures(sample);
    for (const Cause& cause : usual_causes(sample, options)) {
      if (is_ruled_out(cause, few, options, effort)) continue;
      if (const auto after = with_cause(cause, sample, options, effort))
        best = std::min(best, fit_of(cause.description, sample, *after), fits_better);
    }
    if (best.failures > 0) parts = fitted_parts(sample, options, effort);
  }
  if (!parts.empty() && parts[0].sample.count(Agreement::fail) == 0)
    best = fit_of(parts[0].description, sample, parts[0].sample);
  // Any number fits a few points within a wide tolerance, so that comes last.
  const PieceDiagnosis pieces = best.failures > 0 && quantity_of(options).has_pieces
                                    ? diagnose_pieces(failed, options)
                                    : PieceDiagnosis();
  if (best.failures > 0 && pieces.explained == 0)
    best = std::min(best, best_factors(sample, options, FactorSearch::any), fits_better);
  if (pieces.explained > 0 && best.failures > 0) return pieces.words;
  if (best.failures == 0 && best.mended > 0)
    return fmt::format("A cause that fits: {}.", best.description);
  std::string none = "Nothing fits: none of the usual causes explains all the failures.";
  if (5 * best.failures <= failures && 2 * best.mended >= failures)
    return fmt::format("{} Most of them go with {}.", none, best.description);
  if (!parts.empty() && parts[0].remainder < telling_remainder) {
    return fmt::format("{} But {:.0f}% of the difference goes with {}.", none,
                       std::floor(100 * (1 - parts[0].remainder)), parts[0].description);
  }
  return none + (pieces.words.empty() ? "" : " " + pieces.words) +
         advice_after_no_fit(sample, options);
}

}  // namespace gpdref::detail
