// Which coupling a code has, and how that runs.

#include <fmt/format.h>

#include <algorithm>

#include "audit/ladder.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

/// The running is measured at this multiple of the input scale.
constexpr int far_scale = 2500;
/// A code that solves for its α_s numerically has it to this, and a fit finds an unknown one to the
/// second.
constexpr double least_running_error = 5e-5;
constexpr double least_fit_error = 3e-3;

Options with_alphas(double alphas, const Rational& scale) {
  return {{"alphas", fmt::format("{:.12g}", alphas)},
          {"alphas-q2", scale.text()},
          {"lambda", ""},
          {"lambda-nf", ""}};
}

/// `changed`, but the result still takes options away.
Options merged(Options changes, const Options& more) {
  for (const auto& [name, value] : more.values()) changes.set(name, value);
  return changes;
}

/// The middle one of the differences, each over the peak of its change. A fault in a few channels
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
  const Case request = case_from_options(bench_->reference_options(reading, changes));
  const PrecisionScope scope(64);
  return to_double(request.alphas<Float>(request.q02));
}

std::vector<Step> Ladder::steps_of(const Trial& trial, const Options& changes) {
  std::vector<Step> steps;
  for (const Trial& alone : trial.from_each_parton()) {
    if (std::optional<Step> step = step_of(alone, changes)) steps.push_back(std::move(*step));
  }
  return steps;
}

// Each point gives an estimate, and the middle one counts.
double Ladder::fitted_alphas(const std::vector<Step>& steps, const Options& changes) {
  constexpr int rounds = 3;
  constexpr double least_share_of_peak = 0.2;
  const Rational& scale = steps.at(0).reading.trial.q02;
  const auto change_at = [&](const Step& step, double alphas) {
    const Options at = merged(changes, with_alphas(alphas, scale));
    return minus(bench_->ours(step.reading, at),
                 bench_->ours(step.reading, merged(at, {{"q2", scale.text()}})));
  };
  double alphas = our_alphas(steps[0].reading, changes);
  double before = 0;
  for (int round = 0; round < rounds; ++round) {
    std::vector<double> estimates;
    for (const Step& step : steps) {
      const Curves now = round == 0 ? step.our_change : change_at(step, alphas);
      const Curves slope =
          round == 0 ? now : minus(now, round == 1 ? step.our_change : change_at(step, before));
      for (const auto& [name, missing] : minus(plus(step.difference, 1, step.our_change), now)) {
        Numbers estimate =
            step.reading.within(alphas + (alphas - before) * missing / slope.at(name));
        estimate[std::abs(slope.at(name)) < least_share_of_peak * peak_of(slope.at(name))] = NAN;
        std::ranges::copy(estimate, std::back_inserter(estimates));
      }
    }
    const double next = median_of(estimates);
    if (!(next > 0.01 && next < 1.5)) return NAN;
    before = std::exchange(alphas, next);
    if (std::abs(alphas / before - 1) < 1e-6) break;
  }
  return alphas;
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
  constexpr double clear_gain = 2;
  double least = INFINITY;
  Options best;
  for (const Options& candidate : candidates) {
    if (const double error = typical_error(steps_of(trial, candidate));
        error * clear_gain < least) {
      least = error;
      best = candidate;
    }
  }
  bench_->adopted[trial.order] = best;
  if (best.has("alphas"))
    bench_->note(fmt::format(
        "At {} the code has a coupling of its own, with alpha_s = {:.5g} at {} GeV^2. The audit "
        "goes on with that.",
        order_label(trial.order), to_double(best.number("alphas").value()), q02_.text()));
}

void Ladder::test_running(const Trial& trial) {
  const Trial far = short_step(trial, q02_ * far_scale);
  std::optional<Step> step = step_of(far);
  if (!step) return bench_->leave_out(far, AuditEntry::Verdict::unsupported, "another input scale");
  const bool is_own = own_coupling_.contains(trial.order);
  double allowed = least_running_error + 3 * step->noise / peak_of(step->our_change);
  if (is_own) {
    allowed += least_fit_error + 3 * typical_error(steps_of(trial));
  } else {
    // Held against itself with α_s given right there, the code's numerical error and its kernels
    // drop out.
    const std::optional<Step> anchored =
        step_of(far.with(with_alphas(our_alphas(step->reading), far.q02)));
    if (!anchored || anchored->reading.points.points != step->reading.points.points) return;
    step->difference = minus(step->difference, anchored->difference);
  }
  const double theirs = fitted_alphas({*step}, {});
  AuditEntry entry = bench_->entry_for(far);
  entry.region = "all";
  for (const auto& [words, changes] : runnings_at(trial.order)) {
    entry.error = std::abs(theirs / our_alphas(step->reading, changes) - 1);
    if (!(entry.error < allowed)) continue;
    bench_->adopted[trial.order] = merged(bench_->adopted[trial.order], changes);
    if (!words.empty())
      bench_->note(fmt::format("At {} its coupling runs {}.", order_label(trial.order), words));
    if (changes.has("thresholds"))
      unknown_running_[trial.order] = "the code has masses of its own; give them with --thresholds";
    bench_->result.checks.push_back(entry);
    return;
  }
  const double ours = our_alphas(step->reading);
  entry.error = std::abs(theirs / ours - 1);
  entry.verdict = is_own ? AuditEntry::Verdict::skipped : AuditEntry::Verdict::fail;
  entry.words = unknown_running_[trial.order] =
      is_own ? "its coupling runs in no way that gpdref knows" : "an earlier finding would hide it";
  bench_->result.checks.push_back(entry);
  if (is_own) return;
  // The highest coefficient of the β function adds this much to 1/α_s.
  const double start = our_alphas(step->reading, {{"q02", q02_.text()}});
  const double without =
      is_leading(trial.order)
          ? start
          : our_alphas(step->reading, merged(with_alphas(start, q02_), {{"order", "lo"}}));
  entry.channel = fmt::format("beta{}", loops_of(trial.order) - 1);
  bench_->find(
      entry,
      fmt::format(
          "the coupling runs as if {} were {:.3g} times ours, and is off by {:.2g} at {} GeV^2",
          entry.channel, 1 + (1 / theirs - 1 / ours) / (1 / ours - 1 / without), entry.error,
          far.q02.text()));
}

void Ladder::test_coupling() {
  for (const Order order : all_orders) {
    bench_->begin(2, "the coupling");
    const std::optional<Trial> first = first_of(order);
    if (!first || bench_->is_blocked(*first)) continue;
    const Trial trial = short_step(*first, q02_);
    if (!follows_our_coupling(trial)) own_coupling_.insert(order);
    adopt_coupling(trial);
    if (!is_leading(order) && unknown_running_.contains(Order::lo) &&
        !own_coupling_.contains(order)) {
      unknown_running_[order] = unknown_running_.at(Order::lo);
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
