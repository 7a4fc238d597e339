// The last rung: an input with the kinks and the rise at small x that real ones have.

#include <fmt/format.h>

#include <algorithm>

#include "checks/audit/ladder.hpp"

namespace gpdref::detail {
namespace {

/// The factor by which nearly all their values are ours, if that is far from 1.
std::optional<double> common_factor(const Numbers& theirs, const Numbers& ours) {
  constexpr double least_departure = 0.2;
  const Numbers ratios = theirs / ours;
  const double factor = median_of(ratios);
  const double scatter = median_of(Numbers(std::abs(ratios - factor)));
  const double departure = std::abs(factor - 1);
  if (ratios.size() >= 4 && departure > least_departure && scatter < departure / 20) return factor;
  return std::nullopt;
}

/// Whether the points of an answer reach well into the region below ξ.
bool reaches_skewness(const Reading& reading) {
  const Rational& xi = reading.trial.xi;
  return reading.is_complex() || xi == 0 ||
         std::ranges::any_of(reading.points.points,
                             [&](const auto& keys) { return 3 * abs(keys[2]) <= xi; });
}

}  // namespace

void Ladder::judge_realistic(const Step& step, const std::string& column) {
  using enum AuditEntry::Verdict;
  const Reading& reading = step.reading;
  const Numbers& difference = step.difference.at(column);
  const Numbers ours = reading.values.at(column) - difference;
  const double peak = peak_of(ours);
  const double typical = median_of(Numbers(std::abs(difference))) / peak;
  const std::optional<double> factor = common_factor(reading.values.at(column), ours);
  if (factor || typical > least_realistic_fault) {
    bench_->record(reading, column, difference, peak, reading.region_names());
    AuditEntry entry = bench_->entry_for(reading.trial, column);
    entry.error = peak_of(difference) / peak;
    return bench_->find(
        entry,
        fmt::format("for a realistic input at xi = {} it is {}, though smooth ones agree", entry.xi,
                    factor ? fmt::format("about {:.3g} times ours", *factor)
                           : fmt::format("off by {:.2g} of the peak", entry.error)));
  }
  const double change = peak_of(step.our_change.at(column));
  for (AuditEntry& entry : bench_->record(reading, column, difference, peak)) {
    const bool shows_change =
        entry.region == region_near || entry.error * peak < most_roughly_resolved_error * change;
    if (entry.verdict == pass && shows_change) continue;
    // By its choice of points, such a code has declined this case.
    const bool is_beyond_grid =
        !reaches_skewness(reading) && noise_of_realistic_input.is_within_grid(typical);
    entry.verdict = is_beyond_grid ? unsupported : inconclusive;
    entry.words = is_beyond_grid ? "a grid that resolves a realistic input at xi = " + entry.xi
                                 : unresolved_words;
  }
}

void Ladder::test_realistic_inputs() {
  for (const Rational& xi : skewnesses_) {
    bench_->begin(5, "realistic input");
    for (Trial trial : one_sector_each()) {
      trial = trial.at(q02_, q02_ * long_ratio);
      trial.start = Start::realistic;
      trial.xi = xi;
      if (!can_evolve_far(trial)) continue;
      const std::optional<Step> step = step_of(trial);
      if (!step && bench_->refuses(trial))
        bench_->leave_out(trial, AuditEntry::Verdict::unsupported,
                          "a realistic input at xi = " + xi.text());
      if (!step) continue;
      for (const auto& [column, difference] : step->difference) judge_realistic(*step, column);
    }
  }
}

}  // namespace gpdref::detail
