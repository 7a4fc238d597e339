// Long evolutions, thresholds, and evolution downwards.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "checks/audit/ladder.hpp"
#include "checks/compare/fits.hpp"
#include "files/options/names.hpp"

namespace gpdref::detail {
namespace {

/// The root mean square of the difference over the peak of the change, in the worst column.
double relative_error(const Step& step) {
  double worst = 0;
  for (const auto& [name, difference] : step.difference)
    worst = std::fmax(worst, root_mean_square(step.reading.within(difference)) /
                                 peak_of(step.our_change.at(name)));
  return worst;
}

}  // namespace

bool Ladder::judge_evolution(const Step& step) {
  const Trial& trial = step.reading.trial;
  const double error = relative_error(step);
  Noise noise{step.rounding / peak_of(step.our_change), error_of_short_steps(trial.order)};
  for (const auto& [name, change] : step.our_change)
    noise.grid = std::fmax(noise.grid, step.reading.resolution_of(change));
  const bool is_fault = noise.stands_out_in_evolution(error);
  for (const auto& [name, difference] : step.difference)
    bench_->record(step.reading, name, difference, peak_of(step.our_change.at(name)),
                   is_fault ? step.reading.region_names() : std::set<std::string>());
  if (!is_fault) return true;
  AuditEntry entry = bench_->entry_for(trial);
  entry.error = error;
  bench_->find(entry,
               fmt::format("the evolution from {} to {} GeV^2 is off by {:.2g} of its change, "
                           "though short steps agree ({}, {})",
                           trial.q02.text(), trial.q2.text(), error, entry.test, entry.sector));
  return false;
}

void Ladder::tell_solution(const Trial& trial) {
  std::vector<std::pair<double, std::string>> errors;
  for (const auto& [name, solution] : names::solution) {
    const std::vector<Step> steps = steps_of(trial, {{"solution", std::string(name)}});
    if (steps.empty()) return;
    errors.emplace_back(0, name);
    for (const Step& step : steps) errors.back().first += relative_error(step);
  }
  std::ranges::sort(errors);
  bench_->adopted[trial.order].set("solution", errors[0].second);
  std::vector<std::string> fitting;
  for (const auto& [error, name] : errors) {
    if (error <= clear_ratio * errors[0].first) fitting.push_back(name);
  }
  bench_->note(fmt::format("When it is asked for the solution {}, the code uses {}{}.",
                           bench_->requests.options_of(trial).text("solution").value(),
                           fmt::join(fitting, " or "),
                           fitting.size() > 1 ? ", which its digits do not tell apart" : ""));
}

// What the gluon gives to the quarks is a count of the flavours, so a step across a threshold shows
// where that lies.
void Ladder::test_threshold(const Trial& trial) {
  const bool is_given = bench_->given->has("thresholds");
  std::vector<Rational> masses = bench_->given->list("thresholds").value_or(parse_list("2,20.25"));
  const auto mass2 =
      std::ranges::find_if(masses, [&](const Rational& each) { return each > q02_; });
  if (mass2 == masses.end() || bench_->given->has("nf")) return;
  const Trial fixed =
      trial.from_each_parton().back().at(*mass2 * Rational(4, 5), *mass2 * Rational(5, 4));
  const Trial across =
      is_given ? fixed : fixed.with({{"nf", ""}, {"thresholds", list_text(masses)}});
  const Options own = own_coupling_at(across);
  std::optional<Step> step = step_of(across, own);
  if (!step) return bench_->leave_out(across, AuditEntry::Verdict::unsupported, "thresholds");
  const std::string column = step->reading.is_complex() ? complex_column : "quark";
  const std::optional<Step> without = is_given ? std::nullopt : step_of(fixed, own);
  const bool is_subtracted =
      without && without->reading.points.points == step->reading.points.points;
  if (is_subtracted && peak_of(minus(without->reading.values, step->reading.values)) == 0) {
    if (!matters(step->reading, {{"nf", "4"}, {"thresholds", ""}}))
      return bench_->leave_out(across, AuditEntry::Verdict::unsupported, "thresholds");
    return bench_->leave_out(across, AuditEntry::Verdict::inconclusive,
                             "the code ignores the option thresholds; let it decline that, or "
                             "give its flavours with --nf");
  }
  const Rational nominal = *mass2;
  *mass2 *= Rational(11, 10);
  const Options heavier = merged(own, {{"thresholds", list_text(masses)}});
  const Numbers slope = (bench_->ours(step->reading, heavier).at(column) -
                         bench_->ours(step->reading, own).at(column)) /
                        std::log(1.1);
  Numbers difference = step->difference.at(column);
  const double change = peak_of(step->our_change.at(column));
  // The numerical error grows with the change.
  if (is_subtracted)
    difference -=
        without->difference.at(column) * (change / peak_of(without->our_change.at(column)));
  const auto [shift, remainder] = fit_shape(step->reading.within(difference), slope);
  const Noise noise{step->rounding / peak_of(slope),
                    error_of_short_steps(trial.order) * change / peak_of(slope)};
  if (trial.sector != Sector::singlet || remainder > most_threshold_remainder ||
      !noise.stands_out_in_threshold(shift, is_subtracted)) {
    if (!judge_evolution(*step)) unknown_thresholds_ = true;
    return;
  }
  bench_->record(step->reading, column, difference, change, step->reading.region_names());
  AuditEntry entry = bench_->entry_for(across, "threshold");
  entry.error = std::abs(shift);
  // The step shows no more than its own ends.
  const char* const beyond = std::abs(shift) < 0.21 ? "" : shift > 0 ? " or above" : " or below";
  bench_->find(entry, fmt::format("a flavour joins at {:.4g} GeV^2{}, and not at {} GeV^2",
                                  to_double(nominal) * std::exp(shift), beyond, nominal.text()));
  unknown_thresholds_ = true;
}

bool Ladder::can_evolve_far(const Trial& trial) {
  if (bench_->is_blocked(trial)) return false;
  if (!unknown_running_.contains(trial.order) &&
      !(unknown_thresholds_ && bench_->given->has("thresholds")))
    return true;
  const std::string why =
      unknown_running_.contains(trial.order) ? unknown_running_.at(trial.order) : "";
  bench_->leave_out(trial,
                    why.empty() ? AuditEntry::Verdict::skipped : AuditEntry::Verdict::inconclusive,
                    why.empty() ? "an earlier finding would hide it" : why);
  return false;
}

void Ladder::test_far(const Trial& trial, const std::string& test) {
  bench_->begin(4, test);
  if (!can_evolve_far(trial)) return;
  const std::vector<Step> steps = steps_of(trial);
  if (steps.empty() && bench_->refuses(trial))
    bench_->leave_out(trial, AuditEntry::Verdict::unsupported, test);
  if (!std::ranges::all_of(steps, [&](const Step& step) { return judge_evolution(step); }) &&
      trial.q2 > trial.q02)
    bench_->block(trial.kind, trial.order);
}

void Ladder::test_long_evolutions() {
  std::set<Order> begun;
  for (const Trial& trial : one_sector_each()) {
    bench_->begin(4, "thresholds");
    const Trial upwards = trial.at(q02_, q02_ * long_ratio);
    if (!can_evolve_far(trial)) continue;
    const bool is_first = begun.insert(trial.order).second;
    if (is_first && !unknown_thresholds_) test_threshold(trial);
    bench_->begin(4, "long evolution");
    if (is_first && !is_leading(trial.order)) tell_solution(upwards);
    test_far(upwards, "long evolution");
    if (is_first) test_far(trial.at(q02_, q02_ * Rational(3, 4)), "evolution downwards");
  }
}

}  // namespace gpdref::detail
