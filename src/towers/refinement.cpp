#include "towers/refinement.hpp"

#include <algorithm>
#include <cmath>

#include "case/inputs.hpp"

namespace gpdref::detail {
namespace {

/// Beyond this last term a run takes hours, and gains little.
constexpr int highest_automatic_mmax = 320;
constexpr int shortest_useful_mmax = 16;
/// The digits that the whole budget is there to give beside ξ.
constexpr double least_beside = 9;
/// The share of the budget that the first guess may take for more digits than the least.
constexpr double share_for_more_digits = 0.07;
constexpr double longest_run = limits::hours * 3600 / 2;

int longest_of(const std::vector<Task>& tasks) {
  int longest = 0;
  for (const Task& task : tasks) longest = std::max(longest, task.point.mmax);
  return longest;
}

}  // namespace

Refinement::Refinement(const Question& question)
    : request_(&question.request),
      points_(*request_),
      planner_(*request_, question.observable),
      observable_(&question.observable),
      is_finite_(last_term_of_towers(*request_).has_value()),
      uses_budget_(std::isfinite(request_->accuracy.most_seconds())),
      wanted_(is_finite_ && !request_->accuracy.digits ? request_->shown_digits() + 2
                                                       : request_->accuracy.wanted_digits()),
      budget_(request_->accuracy.seconds.value_or(limits::default_tower_seconds)),
      budget_for_least_(budget_ *
                        (request_->accuracy.seconds ? 1 : observable_->at_crossing.budgets)) {}

double Refinement::least_digits(const TowerPoint& point) const {
  // Between the angles that count as beside ξ and as far from it, the digits go linearly.
  constexpr double far_angle = 0.9;
  constexpr double beside_angle = 0.15;
  if (is_finite_) return wanted_;
  if (point.x == point.xi) return std::min<double>(wanted_, observable_->at_crossing.least_digits);
  const double nearness =
      point.x > Rational(3, 2) * point.xi
          ? 0
          : std::clamp((far_angle - point.slowest_angle()) / (far_angle - beside_angle), 0.0, 1.0);
  return std::min(wanted_, std::lerp(observable_->least_far_digits, least_beside, nearness));
}

std::vector<Task> Refinement::tasks_at(KinematicPoints places) const {
  std::vector<Task> tasks;
  for (int i = 0; i < count_of(places); ++i) {
    std::optional<TowerPoint> point = points_.at(places[i]);
    if (!point) continue;
    point->mmax = request_->mmax ? std::min(*request_->mmax, point->last_term.value_or(endless))
                                 : planner_.mmax_for(*point, wanted_);
    const double digits = request_->takes_limit()
                              ? std::min(wanted_, planner_.digits_at(*point, point->mmax) + 2)
                              : wanted_;
    tasks.push_back({i, std::move(*point), digits});
    if (request_->accuracy.insists() && !request_->mmax) tasks.back() = within_limits(tasks.back());
  }
  return tasks;
}

/// A task that no sum within the limits would satisfy gets a moderate one.
Task Refinement::within_limits(Task task) const {
  // The need is known only roughly, so a sum that is this much too short is still worth a try.
  constexpr double reach_of_a_try = 1.3;
  const auto seconds = [&] { return shared_seconds(planner_.runs_for({task})); };
  if (task.point.last_term) return task;
  const int needed =
      std::exchange(task.point.mmax, std::min(task.point.mmax, highest_automatic_mmax));
  task.digits = wanted_;
  if (needed <= reach_of_a_try * task.point.mmax && seconds() <= longest_run) return task;
  for (;; task.point.mmax -= 1 + task.point.mmax / 16) {
    task.digits = std::min(wanted_, planner_.digits_at(task.point, task.point.mmax) + 1);
    if (task.point.mmax <= shortest_useful_mmax || seconds() <= limits::seconds_out_of_reach)
      return task;
  }
}

bool Refinement::fits(const std::vector<TowerRun>& runs, double allowed) const {
  return spent_.shared + correction_ * shared_seconds(runs) <= allowed &&
         spent_.total + correction_ * cost_of(runs).seconds <= request_->accuracy.most_seconds();
}

std::vector<TowerRun> Refinement::shortened(std::vector<Task> tasks, double allowed) const {
  for (int cap = std::min(longest_of(tasks), highest_automatic_mmax);;
       cap = std::min(cap, longest_of(tasks)) * 15 / 16) {
    for (Task& task : tasks) {
      if (task.point.mmax <= cap || task.point.last_term) continue;
      task.point.mmax = cap;
      task.digits = std::min(task.digits, planner_.digits_at(task.point, cap));
    }
    std::erase_if(tasks, [&](const Task& task) { return cap < task.least_mmax; });
    std::vector<TowerRun> runs = planner_.runs_for(tasks);
    if (tasks.empty() || fits(runs, allowed)) return runs;
    if (cap <= shortest_useful_mmax)
      return tasks[0].least_mmax > 0 ? std::vector<TowerRun>() : runs;
  }
}

std::vector<TowerRun> Refinement::guess(std::vector<Task> tasks, double for_more_digits) const {
  // A second run costs more than the first, so that one aims this many digits higher.
  constexpr double insurance = 1.6;
  constexpr double growth_for_short_sums = 1.4;
  const auto aim = [&](double more) {
    for (Task& task : tasks) {
      const double digits = std::min(least_digits(task.point) + std::max(more, insurance), wanted_);
      task.point.mmax = task.point.last_term.value_or(
          std::min(planner_.mmax_for(task.point, digits), highest_automatic_mmax));
      task.digits = std::min(digits, planner_.digits_at(task.point, task.point.mmax));
    }
    return planner_.runs_for(tasks);
  };
  double more = std::max(wanted_ - least_beside, 0.0);
  while (more > 0 && !fits(aim(more), for_more_digits)) more -= std::max(more / 8, 0.5);
  aim(more);
  std::vector<TowerRun> runs = shortened(tasks, std::max(for_more_digits, budget_for_least_));
  if (runs.empty()) return runs;

  // Short sums get the terms for all the digits wanted from the longest one's towers, and also the
  // precision if that costs little.
  tasks = tasks_of(runs);
  const int longest = longest_of(tasks);
  std::vector<Task> complete = tasks;
  for (int i = 0; i < count_of(tasks); ++i) {
    const int needed = planner_.mmax_for(tasks[i].point, wanted_);
    complete[i].point.mmax = tasks[i].point.mmax =
        std::max(tasks[i].point.mmax, std::min(needed, longest));
    if (needed <= longest) complete[i].digits = wanted_;
  }
  for (const std::vector<Task>* tried : {&complete, &tasks}) {
    std::vector<TowerRun> longer = planner_.runs_for(*tried);
    if (fits(longer, request_->accuracy.seconds
                         ? 2 * budget_
                         : std::max(for_more_digits, growth_for_short_sums * shared_seconds(runs))))
      return longer;
  }
  return runs;
}

std::vector<TowerRun> Refinement::first_runs(KinematicPoints places) const {
  if (request_->mmax || request_->accuracy.insists()) return planner_.runs_for(tasks_at(places));
  return guess(tasks_at(places), share_for_more_digits * budget_);
}

double Refinement::prospect(const KinematicPoint& place) const {
  // Close to x = 1 even the shortest sums cost more than this many budgets.
  constexpr double budgets_allowed = 4;
  const std::vector<TowerRun> runs = uses_budget_ && !request_->mmax
                                         ? guess(tasks_at({&place, 1}), budget_)
                                         : first_runs({&place, 1});
  const double allowed = request_->accuracy.insists() ? longest_run : budgets_allowed * budget_;
  return runs.empty() || !fits(runs, allowed)
             ? 0
             : std::min<double>(runs[0].tasks[0].digits, request_->accuracy.wanted_digits());
}

void Refinement::count(const TowerRun& run, int nodes) {
  correction_ = nodes / run.nodes;
  spent_.shared += correction_ * run.shared.seconds;
  spent_.total += correction_ * (run.shared.seconds + run.point_seconds);
}

bool Refinement::grow(Task& task, std::span<const Value> values, const Magnitude& scale) const {
  using rules::retry;
  const bool wants_all = request_->accuracy.insists() || request_->mmax || uses_budget_;
  const int digits =
      static_cast<int>(wants_all ? wanted_ : std::max(least_digits(task.point), task.digits - 2));
  // The digits by which each part of the error is too large, at the worst value.
  double rounding = 0;
  double quadrature = 0;
  double truncation = 0;
  for (const Value& value : values) {
    if (meets_digits(value, digits, scale)) continue;
    // With no digit known, the value may be far smaller than its error, or zero.
    Magnitude allowed =
        value.digits(1) > 0
            ? lower(value.centre) * Magnitude::power_of_ten(-digits - 1)
            : std::min(value.error(), scale) * Magnitude::power_of_ten(-std::max(digits, 12) - 1);
    const auto excess = [&](const Magnitude& error) {
      return error > allowed ? std::min((error / allowed).log10(), 2.0 * digits + 20) : 0;
    };
    // Where the length is given, the other errors need only be small beside the truncation.
    if (request_->mmax && value.truncation.is_finite())
      allowed = std::max(allowed, value.truncation * 0.1);
    truncation = request_->mmax ? 0 : std::max(truncation, excess(value.truncation));
    rounding = std::max(rounding, excess(value.rounding));
    quadrature = std::max(quadrature, excess(value.quadrature));
  }
  if (rounding > 0) task.rounding_margin += retry.rounding * rounding + retry.more_rounding;
  if (quadrature > 0)
    task.quadrature_margin += retry.quadrature * quadrature + retry.more_quadrature;
  task.digits = std::max<double>(task.digits, digits);
  const int last = task.least_mmax = task.point.mmax;
  if (truncation == 0) return rounding + quadrature > 0;

  const double growth = planner_.lengthening(task.point, digits - truncation, digits);
  task.point.mmax =
      static_cast<int>(std::clamp(growth, retry.least_growth, retry.most_growth) * last) +
      retry.more_terms;
  task.least_mmax = static_cast<int>(retry.least_growth * last);
  if (request_->accuracy.insists()) task = within_limits(task);
  return task.point.mmax >= 1.1 * last && last < highest_automatic_mmax;
}

std::vector<TowerRun> Refinement::next_runs(const std::vector<TowerRun>& done,
                                            const Answer& answer) const {
  const Magnitude scale = zero_scale(answer.values);
  std::vector<bool> diverges_at_crossing;
  for (const Rational& q2 : request_->q2)
    diverges_at_crossing.push_back(
        !std::isfinite(extrapolation_safety(power_at_crossing(*request_, q2))));
  std::vector<Task> tasks;
  for (Task& task : tasks_of(done)) {
    std::vector<Value> values;
    answer.for_each_at(task.place, [&](const Index& at) {
      if (task.point.x != task.point.xi || !diverges_at_crossing[at.scale])
        values.push_back(answer[at]);
    });
    if (grow(task, values, scale)) tasks.push_back(std::move(task));
  }
  if (request_->mmax || request_->accuracy.insists()) {
    std::vector<TowerRun> runs = planner_.runs_for(std::move(tasks));
    return fits(runs, limits::hours * 3600) ? runs : std::vector<TowerRun>();
  }
  return shortened(std::move(tasks), budget_for_least_);
}

}  // namespace gpdref::detail
