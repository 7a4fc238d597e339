// Which coupling a code has, and how that runs.

#include <fmt/format.h>

#include <algorithm>

#include "checks/audit/ladder.hpp"
#include "checks/compare/fits.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

/// The running is measured at this multiple of the input scale.
constexpr int far_scale = 2500;

Options with_alphas(double alphas, const Rational& scale) {
  return coupling_options(fmt::format("{:.12g}", alphas), scale);
}

/// The median of the differences, each over the peak of its change. A fault in a few channels
/// does not move it.
double typical_error(const std::vector<Step>& steps) {
  std::vector<double> errors;
  for (const Step& step : steps) {
    for (const auto& [name, difference] : step.difference)
      std::ranges::copy(
          Numbers(std::abs(step.reading.within(difference)) / peak_of(step.our_change.at(name))),
          std::back_inserter(errors));
  }
  return median_of(errors);
}

/// α_s at the input scale.
double coupling_in(const Options& options) {
  const Case request = case_from_options(options);
  const PrecisionScope scope(64);
  return to_double(request.alphas<Float>(request.q02));
}

/// The ways in which a coupling may run, in words and as options.
std::vector<std::pair<std::string, Options>> runnings_at(Order order) {
  std::vector<std::pair<std::string, Options>> runnings{{"", {}}};
  for (const char* form : {"exact", "expanded"}) {
    for (const bool has_masses : {false, true}) {
      Options changes{{"coupling", form}};
      if (has_masses) changes = merged(changes, {{"nf", ""}, {"thresholds", "2,20.25"}});
      const std::string masses = has_masses ? ", with a bottom mass near 4.5 GeV" : "";
      if (is_leading(order) && std::string(form) == "exact")
        runnings.emplace_back("at one loop" + masses, changes);
      if (is_leading(order)) changes.set("two-loop-running", "true");
      runnings.emplace_back(fmt::format("at two loops, in the {} form{}", form, masses), changes);
    }
  }
  return runnings;
}

}  // namespace

double Ladder::our_alphas(const Reading& reading, const Options& changes) const {
  return coupling_in(bench_->reference_options(reading, changes));
}

std::vector<Step> Ladder::steps_of(const Trial& trial, const Options& changes) {
  std::vector<Step> steps;
  for (const Trial& alone : trial.from_each_parton()) {
    if (std::optional<Step> step = step_of(alone, changes)) steps.push_back(std::move(*step));
  }
  return steps;
}

double Ladder::fitted_alphas(const std::vector<Step>& steps, const Options& changes) {
  const Rational& scale = steps.at(0).reading.trial.q02;
  const auto difference_from = [&](const auto& our_change) {
    std::vector<double> all;
    for (const Step& step : steps) {
      for (const auto& [name, missing] :
           minus(plus(step.difference, 1, step.our_change), our_change(step)))
        std::ranges::copy(Numbers(step.reading.within(missing) / peak_of(step.our_change.at(name))),
                          std::back_inserter(all));
    }
    return as_numbers(all);
  };
  const auto difference_at = [&](double alphas) {
    const Options at = merged(changes, with_alphas(alphas, scale));
    return difference_from([&](const Step& step) { return bench_->our_change(step.reading, at); });
  };
  // With no coupling nothing changes.
  return fit_alphas(
      {0,
       difference_from([](const Step& step) { return minus(step.our_change, step.our_change); })},
      {our_alphas(steps[0].reading, changes), difference_from(std::mem_fn(&Step::our_change))},
      difference_at, 1e-6, 3);
}

bool Ladder::follows_our_coupling(const Trial& trial) {
  const std::optional<Step> step = step_of(trial);
  if (!step) return true;
  const std::optional<Reading> weaker =
      bench_->ask(trial.with(with_alphas(our_alphas(step->reading) / 2, trial.q02)));
  return weaker &&
         (weaker->points.points != step->reading.points.points ||
          peak_of(minus(weaker->values, step->reading.values)) > peak_of(step->our_change) / 100);
}

Options Ladder::own_coupling_at(const Trial& trial) {
  if (!own_coupling_.contains(trial.order) || trial.q02 == q02_) return {};
  const std::vector<Step> steps = steps_of(short_step(first_of(trial.order).value(), trial.q02));
  const double alphas = steps.empty() ? NAN : fitted_alphas(steps, {});
  return std::isnan(alphas) ? Options() : with_alphas(alphas, trial.q02);
}

// Even over a short step the solutions differ, by a tenth of the two-loop term.
void Ladder::adopt_coupling(const Trial& trial) {
  const bool is_own = own_coupling_.contains(trial.order);
  std::vector<Options> candidates{{}};
  if (!is_leading(trial.order) && !bench_->given->has("solution"))
    candidates = {{{"solution", "exact"}}, {{"solution", "truncated"}}};
  for (const Options& solution : is_own ? std::vector(candidates) : std::vector<Options>()) {
    // A code often has one coupling for all orders, and the lowest tells it best.
    if (const Options& lower = bench_->adopted[Order::lo];
        !is_leading(trial.order) && lower.has("alphas"))
      candidates.push_back(
          merged(solution, with_alphas(to_double(lower.number("alphas").value()), q02_)));
    const std::vector<Step> steps = steps_of(trial, solution);
    if (const double alphas = steps.empty() ? NAN : fitted_alphas(steps, solution);
        !std::isnan(alphas))
      candidates.push_back(merged(solution, with_alphas(alphas, q02_)));
  }
  // A later candidate has more freedom, so it must be clearly better.
  double least = INFINITY;
  Options best;
  for (const Options& candidate : candidates) {
    if (const double error = typical_error(steps_of(trial, candidate));
        error * clear_ratio < least) {
      least = error;
      best = candidate;
    }
  }
  bench_->adopted[trial.order] = best;
}

bool Ladder::has_given_coupling(const Trial& trial) {
  Options& adopted = bench_->adopted[trial.order];
  if (!adopted.has("alphas") || !(bench_->given->has("alphas") || bench_->given->has("lambda")))
    return true;
  const double theirs = to_double(adopted.number("alphas").value());
  const double given = coupling_in(bench_->requests.options_of(trial));
  AuditEntry entry = bench_->entry_for(trial, "alphas");
  entry.region = "all";
  entry.error = std::abs(theirs / given - 1);
  if (!Noise{.shown = typical_error(steps_of(trial))}.stands_out_in_coupling(entry.error)) {
    for (const char* name : {"alphas", "alphas-q2", "lambda", "lambda-nf"}) adopted.erase(name);
    return true;
  }
  entry.verdict = AuditEntry::Verdict::fail;
  bench_->result.checks.push_back(entry);
  bench_->find(entry, fmt::format("it evolves as if alpha_s at {} GeV^2 were {:.4g}, and not the "
                                  "{:.4g} that was given; or its kernels are {:.3g} times ours",
                                  q02_.text(), theirs, given, theirs / given));
  return false;
}

void Ladder::test_running(const Trial& trial) {
  const Trial far = short_step(trial, q02_ * far_scale);
  std::optional<Step> step = step_of(far);
  if (!step) return bench_->leave_out(far, AuditEntry::Verdict::unsupported, "another input scale");
  const bool is_own = own_coupling_.contains(trial.order);
  Noise noise{step->rounding / peak_of(step->our_change)};
  if (is_own) {
    noise.shown = typical_error(steps_of(trial));
  } else {
    // Held against itself with α_s given right there, the code's numerical error and its kernels
    // drop out.
    const std::optional<Step> anchored =
        step_of(far.with(with_alphas(our_alphas(step->reading), far.q02)));
    if (!anchored)
      return bench_->leave_out(far, AuditEntry::Verdict::unsupported, "another scale of alpha_s");
    if (anchored->reading.points.points != step->reading.points.points)
      return bench_->leave_out(far, AuditEntry::Verdict::inconclusive,
                               "the points of its answer change with the coupling");
    step->difference = minus(step->difference, anchored->difference);
  }
  const double theirs = fitted_alphas({*step}, {});
  const double ours = our_alphas(step->reading);
  AuditEntry entry = bench_->entry_for(far);
  entry.region = "all";
  const double allowed = noise.bound_on_running(is_own);
  // The check must see half of what the highest coefficient of the β function does.
  const bool can_tell =
      clear_ratio * allowed < std::abs(alphas_without_last_term(step->reading) / ours - 1);
  for (const auto& [words, changes] : runnings_at(trial.order)) {
    entry.error = std::abs(theirs / our_alphas(step->reading, changes) - 1);
    if (!(entry.error < allowed)) continue;
    bench_->adopted[trial.order] = merged(bench_->adopted[trial.order], changes);
    if (!words.empty())
      bench_->note(fmt::format("At {} its coupling runs {}.", order_label(trial.order), words));
    if (changes.has("thresholds"))
      lose_running(trial.order, "the code has masses of its own; give them with --thresholds");
    if (!can_tell) {
      entry.verdict = AuditEntry::Verdict::inconclusive;
      entry.words = unresolved_words;
    }
    bench_->result.checks.push_back(entry);
    return;
  }
  entry.error = std::abs(theirs / ours - 1);
  find_running(*step, entry, theirs);
}

double Ladder::alphas_without_last_term(const Reading& reading) const {
  const double start = our_alphas(reading, {{"q02", q02_.text()}});
  if (is_leading(reading.trial.order)) return start;
  return our_alphas(reading, merged(with_alphas(start, q02_), {{"order", "lo"}}));
}

void Ladder::find_running(const Step& step, AuditEntry entry, double theirs) {
  const Trial& far = step.reading.trial;
  if (std::isnan(theirs) && own_coupling_.contains(far.order) &&
      !bench_->adopted[far.order].has("alphas")) {
    const char* const why = "no coupling fits the short steps of the code";
    lose_running(far.order, why);
    return bench_->leave_out(far, AuditEntry::Verdict::inconclusive, why);
  }
  lose_running(far.order);
  entry.verdict = AuditEntry::Verdict::fail;
  bench_->result.checks.push_back(entry);
  // The highest coefficient of the β function adds this much to 1/α_s.
  const double ours = our_alphas(step.reading);
  const double added = 1 / ours - 1 / alphas_without_last_term(step.reading);
  entry.channel = fmt::format("beta{}", loops_of(far.order) - 1);
  std::string words =
      std::isnan(theirs)
          ? fmt::format("the coupling runs in no known way, and has no usual value at {} GeV^2",
                        far.q02.text())
          : fmt::format(
                "the coupling runs as if {} were {:.3g} times ours, and is off by {:.2g} "
                "at {} GeV^2",
                entry.channel, 1 + (1 / theirs - 1 / ours) / added, entry.error, far.q02.text());
  if (own_coupling_.contains(far.order))
    words +=
        ". It is the code's own, so a factor in the kernels, or masses that --thresholds does not "
        "give, would look the same";
  bench_->find(entry, words);
}

void Ladder::doubt_unconfirmed_couplings() {
  bench_->begin(2, "the coupling");
  for (const Order order : own_coupling_) {
    const auto confirms = [&](const AuditEntry& check) {
      return check.order == order_label(order) && check.rung != 1 && check.rung != 3 &&
             check.verdict != AuditEntry::Verdict::unsupported;
    };
    if (bench_->adopted[order].has("alphas") &&
        std::ranges::none_of(bench_->result.checks, confirms))
      bench_->leave_out(first_of(order).value(), AuditEntry::Verdict::inconclusive,
                        "nothing confirms the coupling that was fitted; give it with --alphas");
  }
}

void Ladder::test_coupling() {
  for (const Order order : all_orders) {
    bench_->begin(2, "the coupling");
    const std::optional<Trial> first = first_of(order);
    if (!first || bench_->is_blocked(*first)) continue;
    const Trial trial = short_step(*first, q02_);
    if (!follows_our_coupling(trial)) own_coupling_.insert(order);
    adopt_coupling(trial);
    const bool is_as_given = has_given_coupling(trial);
    if (const auto alphas = bench_->adopted[order].number("alphas"))
      bench_->note(fmt::format(
          "At {} the code has a coupling of its own, with alpha_s = {:.5g} at {} GeV^2. The audit "
          "goes on with that.",
          order_label(order), to_double(*alphas), q02_.text()));
    if (!is_as_given) {
      lose_running(order);
    } else if (!is_leading(order) && unknown_running_.contains(Order::lo) &&
               !own_coupling_.contains(order)) {
      lose_running(order, unknown_running_.at(Order::lo));
    } else {
      test_running(trial);
    }
  }
  bench_->begin(1, "no evolution");
  for (const Trial& trial : one_sector_each()) {
    const std::optional<Reading> reading =
        is_leading(trial.order) ? std::nullopt : bench_->ask(trial);
    if (!reading || !reading->is_complex() || bench_->is_blocked(trial)) continue;
    for (const Trial& alone : trial.from_each_parton()) test_one_input(alone);
  }
}

}  // namespace gpdref::detail
