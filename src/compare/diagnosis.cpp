#include "compare/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "compare/factor_fit.hpp"
#include "compare/form_factors.hpp"
#include "compare/our_values.hpp"
#include "options/names.hpp"

namespace gpdref::detail {
namespace {

constexpr int sample_size = 60;
constexpr int most_sampled_groups = 3;
constexpr int highest_trial_degree = 300;
constexpr double seconds_for_a_cause = 2;

struct Cause {
  std::string description;
  Options changes{};
  /// Changes the key at this position, if it is set.
  int key = -1;
  std::function<Rational(const Rational&)> change_key{};
  bool swaps_variables = false;
};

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

void add_key_causes(std::vector<Cause>& causes, const std::vector<std::string>& keys,
                    bool of_form_factors) {
  if (of_form_factors) {
    const auto converted = [is_xi = keys[0] == "xi"](const Rational& given) {
      return is_xi ? Skewness::from_zeta(given).xi : Skewness::from_xi(given).zeta;
    };
    causes.push_back({keys[0] == "xi"
                          ? "x_B for xi: the skewness given is Bjorken's x (name its column xB)"
                          : "xi for x_B: the number given is the skewness (name its column xi)",
                      {},
                      0,
                      converted});
    if (keys[0] == "xi") {
      causes.push_back(
          {"x_B for xi: their code took x_B where xi belongs", {}, 0, [](const Rational& xi) {
             return Skewness::from_xi(xi).zeta;
           }});
    }
  } else if (keys[0] == "xi" || keys[0] == "zeta") {
    const std::string other = keys[0] == "xi" ? "zeta" : "xi";
    const auto to_xi = [](const Rational& zeta) { return Skewness::from_zeta(zeta).xi; };
    const auto to_zeta = [](const Rational& xi) { return Skewness::from_xi(xi).zeta; };
    causes.push_back(
        {fmt::format(
             "{0} for {1}: the table is in the other variables (--{0} with the same number)", other,
             keys[0]),
         {},
         -1,
         {},
         true});
    causes.push_back(
        {fmt::format(
             "{0} for {1}: the table is in the other variables (--{0} with the converted number)",
             other, keys[0]),
         {},
         0,
         keys[0] == "xi" ? +to_zeta : +to_xi,
         true});
    causes.push_back({"zeta for xi: the true skewness is s/(2 - s) of the s given", {}, 0, to_xi});
    causes.push_back(
        {"xi for zeta: the true skewness is 2s/(1 + s) of the s given", {}, 0, to_zeta});
  }
  const int scale = static_cast<int>(std::ranges::find(keys, "q2") - keys.begin());
  if (scale == count_of(keys)) return;
  causes.push_back(
      {"Q for Q^2: the scale given is their Q (--q)", {}, scale, [](const Rational& q) {
         return square(q);
       }});
  causes.push_back({"Q for Q^2: their Q^2 is the square root of the --q2 given",
                    {},
                    scale,
                    [](const Rational& q2) { return Rational::parse(sqrt(Real(q2)).text(32)); }});
}

/// A cause that is a change of options, which its description spells out.
Cause changed_options(const std::string& words, const Options& changes) {
  std::string flags;
  for (const auto& [name, value] : changes.values()) {
    if (value != "false") flags += " --" + name + (value == "true" ? "" : " " + value);
  }
  return {flags.empty() ? words : fmt::format("{} ({})", words, flags.substr(1)), changes};
}

void add_scheme_causes(std::vector<Cause>& causes, const Case& request) {
  const auto add = [&](const std::string& words, const Options& changes) {
    causes.push_back(changed_options(words, changes));
  };
  const Scheme& scheme = request.scheme;
  const std::string coupling = request.coupling.form == CouplingForm::exact ? "expanded" : "exact";
  if (scheme.running() == Order::nlo) add("another coupling", {{"coupling", coupling}});
  if (scheme.running() == Order::nlo)
    add("another order", {{"order", "lo"}, {"two-loop-running", "false"}});
  if (scheme.order != Order::lo || !scheme.two_loop_running) {
    add("LO kernels with two-loop running", {{"order", "lo"}, {"two-loop-running", "true"}});
    add("LO kernels with two-loop running and another coupling",
        {{"order", "lo"}, {"two-loop-running", "true"}, {"coupling", coupling}});
  }
  for (const auto& [name, solution] : names::solution) {
    if (scheme.order == Order::lo) {
      add("another order", {{"order", "nlo"}, {"solution", std::string(name)}});
    } else if (solution != scheme.solution) {
      add("another solution", {{"solution", std::string(name)}});
      add("another solution and coupling",
          {{"solution", std::string(name)}, {"coupling", coupling}});
    }
  }
  for (const Rational& ratio : {Rational(1), Rational(2), Rational(1, 2)}) {
    if (ratio != request.scale_ratio)
      add("another renormalisation scale", {{"scale-ratio", ratio.fraction()}});
  }
  if (scheme.order == Order::lo) return;
  add(scheme.non_diagonal ? "no non-diagonal part" : "they have the non-diagonal part",
      {{"no-non-diagonal", scheme.non_diagonal ? "true" : "false"}});
  add(request.misprinted_sign ? "they have the corrected sign" : "the misprinted sign",
      {{"misprinted-sign", request.misprinted_sign ? "false" : "true"}});
}

std::vector<Cause> usual_causes(const Comparison& sample, const Options& options) {
  const Case request = comparison_case(options);
  std::vector<Cause> causes;
  add_scheme_causes(causes, request);
  for (int nf = 3; nf <= 6; ++nf) {
    if (nf != request.nf)
      causes.push_back(changed_options("another number of flavours", {{"nf", std::to_string(nf)}}));
  }
  if (compares_form_factors(options)) {
    causes.push_back(changed_options(
        "other charges",
        {{"charges", options.text("charges") == "physical" ? "unit" : "physical"}}));
    if (options.text("part").value_or("total") == "total" && request.scheme.order == Order::nlo)
      causes.push_back(changed_options("another order: NLO evolution with the LO coefficient",
                                       {{"part", "tree"}}));
  } else if (options.has("quantity")) {
    const char* const other = options.text("normalisation") == "forward" ? "paper" : "forward";
    causes.push_back(changed_options("another normalisation", {{"normalisation", other}}));
  }
  add_key_causes(causes, sample.key_names, compares_form_factors(options));
  return causes;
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

std::optional<Fit> try_cause(const Cause& cause, const Comparison& sample, Options options,
                             const Effort& effort) {
  for (const auto& [name, value] : cause.changes.values()) options.set(name, value);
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
  if (!after) after = judged(tried, options, effort);
  return after ? std::optional(fit_of(cause.description, sample, *after)) : std::nullopt;
}

}  // namespace

std::string diagnose(const Comparison& failed, const Options& options, int nmax) {
  const Comparison sample = sample_of(failed);
  const int failures = fit_of("", sample, sample).failures;
  if (failures == 0) return "The failures are values that are not finite.";
  Fit best = best_factors(sample, options, FactorSearch::simple);
  if (best.failures > 0) {
    const Case request = comparison_case(options);
    Effort effort{{}, tolerance_digits(options) + 2, seconds_for_a_cause};
    if (request.required_method() == Method::series)
      effort.nmax = request.takes_limit() ? std::min(nmax, highest_trial_degree) : nmax;
    for (const Cause& cause : usual_causes(sample, options)) {
      const std::optional<Fit> fit = try_cause(cause, sample, options, effort);
      if (fit && fits_better(*fit, best)) best = *fit;
    }
  }
  // Any number fits a few points within a wide tolerance, so that comes last.
  if (best.failures > 0)
    best = std::min(best, best_factors(sample, options, FactorSearch::any), fits_better);
  if (best.failures == 0 && best.mended > 0)
    return fmt::format("A cause that fits: {}.", best.description);
  std::string none = "Nothing fits: none of the usual causes explains all the failures.";
  if (5 * best.failures > failures || 2 * best.mended < failures) return none;
  return fmt::format("{} Most of them go with {}.", none, best.description);
}

}  // namespace gpdref::detail
