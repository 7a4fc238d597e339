// Which cases a code does, and what it makes of no evolution.

#include <fmt/format.h>

#include <algorithm>

#include "checks/audit/ladder.hpp"
#include "checks/compare/fits.hpp"
#include "files/options/names.hpp"

namespace gpdref::detail {
namespace {

/// With fewer digits in its output, a code gets longer short steps.
constexpr int digits_for_shortest_step = 9;
/// A code that has failed this often and never answered is asked no more.
constexpr int most_failures = 6;
/// The error of our side, which uses the towers in double, over the peak.
constexpr double own_error = 1e-9;

/// The simplest factor by which their column is ours, unless that is 1 or none fits.
std::optional<ConventionFactor> factor_between(const Reading& reading, const Numbers& theirs,
                                               const Numbers& ours) {
  constexpr int digits = 6;
  const auto values_of = [&](const ConventionFactor& factor) {
    Numbers values(to_double(factor.constant), ours.size());
    for (std::size_t i = 0; !factor.is_constant() && i < values.size(); ++i)
      values[i] = to_double(factor.at(reading.points.points[i][2], reading.trial.xi).value_or(0));
    return values;
  };
  const auto remainder_of = [&](const ConventionFactor& factor) {
    return root_mean_square(theirs - values_of(factor) * ours);
  };
  const std::vector<ConventionFactor> factors =
      likely_factors(theirs, ours, reading.is_complex() ? nullptr : std::function(values_of),
                     FactorSearch::any, digits);
  const double error = remainder_of({});
  const double size = root_mean_square(theirs);
  const double least = remainder_of(std::ranges::min(factors, {}, remainder_of));
  if (!(error > least_fit_error * size && least < most_explained_remainder * std::min(error, size)))
    return std::nullopt;
  return *std::ranges::find_if(factors, [&](const ConventionFactor& factor) {
    return remainder_of(factor) <= least + least_fit_error * size;
  });
}

template <class Enum>
std::vector<Enum> chosen_or_all(const Options& given, const std::string& option,
                                const Choices<Enum>& choices) {
  std::vector<Enum> chosen;
  for (const auto& [name, value] : choices) {
    if (given.choice(option, choices).value_or(value) == value) chosen.push_back(value);
  }
  return chosen;
}

}  // namespace

Ladder::Ladder(Bench& bench)
    : bench_(&bench),
      skewnesses_(bench.given->list("xi").value_or(parse_list("0.3,0.01"))),
      q02_(bench.given->number("q02").value_or(4)) {
  // The first has room on both sides of ξ.
  std::ranges::stable_sort(skewnesses_, {},
                           [](const Rational& xi) { return abs(xi - Rational(2, 5)); });
}

std::optional<Step> Ladder::step_of(const Trial& trial, const Options& changes) {
  std::optional<Reading> reading = bench_->ask(trial);
  if (!reading) return std::nullopt;
  const Curves our_start = bench_->ours(*reading, changed(changes, {{"q2", trial.q02.text()}}));
  const Curves our_end = bench_->ours(*reading, changes);
  // A value at x starts from the input alone, so one run with no evolution serves every step.
  Trial unevolved = trial.at(trial.q02, trial.q02);
  if (!reading->is_complex()) {
    const Trial& first = *std::ranges::find_if(served_, [&](const Trial& other) {
      return other.kind == trial.kind && other.sector == trial.sector;
    });
    unevolved = {trial.kind, trial.sector, first.order,   trial.start,     trial.xi,
                 q02_,       q02_,         first.changes, trial.refinement};
  }
  const std::optional<Reading> start =
      trial.start == Start::realistic ? std::nullopt : bench_->ask(unevolved);
  const auto has_same_points = [](const auto& a, const auto& b) {
    return a[0] == b[0] && (a.size() == 2 || a[2] == b[2]);
  };
  const bool has_start =
      start && std::ranges::equal(start->points.points, reading->points.points, has_same_points);
  const Curves our_change = minus(our_end, our_start);
  const Curves difference =
      minus(minus(reading->values, has_start ? start->values : our_start), our_change);
  const double rounding =
      (std::pow(10.0, 1 - std::max(reading->digits, 3)) + own_error) * peak_of(our_end);
  return Step{std::move(*reading), our_change, difference, rounding};
}

std::optional<Trial> Ladder::first_of(Order order) const {
  const auto found = std::ranges::find(served_, order, &Trial::order);
  return found == served_.end() ? std::nullopt : std::optional(*found);
}

std::vector<Trial> Ladder::one_sector_each() const {
  std::vector<Trial> trials;
  for (const Trial& trial : served_) {
    if (std::ranges::none_of(trials, [&](const Trial& other) {
          return other.kind == trial.kind && other.order == trial.order;
        }))
      trials.push_back(trial);
  }
  return trials;
}

// A code may refuse our solution, or a step of no length.
bool Ladder::is_served(Trial& trial) {
  for (const char* solution : {"", "truncated", "product"}) {
    if (*solution != 0 && (is_leading(trial.order) || bench_->given->has("solution"))) break;
    const Trial tried = *solution == 0 ? trial : trial.with({{"solution", solution}});
    for (const Trial& step : {tried, short_step(tried, q02_)}) {
      const std::optional<Reading> reading = bench_->ask(step);
      if (!reading && bench_->refuses(step)) continue;
      if (reading) trial = tried;
      return reading.has_value();
    }
  }
  bench_->leave_out(trial, AuditEntry::Verdict::unsupported, "");
  return false;
}

void Ladder::explore_with_present_inputs() {
  const Options& given = *bench_->given;
  for (const Polarisation kind : chosen_or_all(given, "polarisation", names::polarisation)) {
    for (const Sector sector : chosen_or_all(given, "sector", names::sector)) {
      if (sector == Sector::singlet && !Channel{sector, 4, false, kind}.kind_mixes()) continue;
      for (const Order order : all_orders) {
        const long failures = std::ranges::count(bench_->result.checks, AuditEntry::Verdict::fail,
                                                 &AuditEntry::verdict);
        if (served_.empty() && failures >= most_failures)
          return bench_->note(
              "The code has answered none of the first cases, so the audit ends here.");
        Trial trial{kind, sector, order, Start::quark, skewnesses_[0], q02_, q02_};
        if (loops_of(order) <= loops_of(given.choice("order", names::order).value_or(order)) &&
            is_served(trial))
          served_.push_back(trial);
      }
    }
  }
}

void Ladder::explore() {
  bench_->begin(1, "no evolution");
  explore_with_present_inputs();
  if (served_.empty() && bench_->result.findings.empty() && !bench_->requests.has_waves) {
    bench_->requests.has_waves = true;
    bench_->result.checks.clear();
    explore_with_present_inputs();
  }
  if (served_.empty() && bench_->result.findings.empty()) {
    throw InputError(
        "the code does none of the cases; if it has a fixed coupling, masses, input scale or "
        "skewness, give those with --alphas, --thresholds, --q02 or --xi");
  }
  if (bench_->requests.has_waves)
    bench_->note("The code starts from moments, so its inputs are waves.");
}

void Ladder::test_one_input(const Trial& trial) {
  const std::optional<Reading> reading = bench_->ask(trial);
  if (!reading) return;
  const Curves ours = bench_->ours(*reading);
  const double peak = peak_of(ours);
  for (const auto& [name, theirs] : reading->values) {
    Numbers difference = theirs - ours.at(name);
    AuditEntry entry = bench_->entry_for(trial, name);
    if (!reading->is_complex()) entry.order.clear();
    std::set<std::string> faulty;
    const auto factor =
        peak_of(ours.at(name)) > 0 ? factor_between(*reading, theirs, ours.at(name)) : std::nullopt;
    if (factor && !bench_->factors.contains(name) && !reading->is_complex()) {
      bench_->find(entry,
                   fmt::format("with no evolution it is {0} times ours. The audit goes on with "
                               "that convention; if it is meant, give --{1}-factor '{0}'",
                               factor->text(), name));
      bench_->factors[name] = *factor;
      difference = bench_->ask(trial).value().values.at(name) - ours.at(name);
    } else if (factor ||
               root_mean_square(reading->within(difference)) > most_interpolation_error * peak) {
      bench_->find(
          entry,
          factor ? fmt::format("with no evolution it is {} times ours in the sector {}",
                               factor->text(), entry.sector)
                 : fmt::format("with no evolution it is off by {:.2g} of the peak in the sector {}",
                               peak_of(difference) / peak, entry.sector));
      bench_->block(trial.kind, trial.order);
      faulty = reading->region_names();
    }
    bench_->record(*reading, name, difference, peak, faulty);
  }
}

void Ladder::test_no_evolution() {
  bench_->begin(1, "no evolution");
  std::set<std::pair<Polarisation, Sector>> done;
  for (const Trial& trial : served_) {
    // The coefficients of a form factor differ by order, but the higher ones need the coupling
    // first.
    if (!done.emplace(trial.kind, trial.sector).second || bench_->is_blocked(trial)) continue;
    for (const Trial& alone : trial.from_each_parton()) test_one_input(alone);
  }
  bench_->begin(1, "a first step");
  const std::optional<Reading> step =
      served_.empty() ? std::nullopt : bench_->ask(short_step(served_[0], q02_));
  if (!step) return;
  bench_->note(fmt::format("The code writes {} digits.", step->digits));
  if (step->digits < digits_for_shortest_step) stride_ = Rational(11, 10);
}

}  // namespace gpdref::detail
