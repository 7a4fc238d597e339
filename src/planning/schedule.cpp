#include "planning/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "case/inputs.hpp"

namespace gpdref::detail {
namespace {

/// Beyond this last term a run takes hours, and gains little.
constexpr int highest_automatic_mmax = 320;
constexpr int shortest_useful_mmax = 16;
/// What the whole budget is there to give beside ξ. Between the angles that count as beside and as
/// far, the digits go linearly.
constexpr double least_beside = 9;
/// A second run costs more than the first, so that one aims this much higher.
constexpr double insurance = 1.6;
constexpr double far_angle = 0.9;
constexpr double beside_angle = 0.15;
/// In budgets, what is still near enough to be worth trying.
constexpr double budgets_allowed = 4;
/// The factor by which the work may grow for the sake of the shorter sums.
constexpr double growth_for_easy_tasks = 1.4;
/// The need is known only roughly, so a sum that is this much too short is still worth a try.
constexpr double reach_of_a_try = 1.3;
constexpr double longest_run = limits::hours * 3600 / 2;

/// The share of the budget that may go into digits beyond `least_digits`.
constexpr double share_for_more_digits = 0.07;

}  // namespace

/// The digits by which each part of the error is too large, at the worst value of a place.
struct Schedule::Shortage {
  double rounding = 0;
  double quadrature = 0;
  double truncation = 0;

  /// With `keeps_length` the other errors need only be small beside the truncation.
  Shortage(std::span<const Value> values, int digits, const Magnitude& scale, bool keeps_length) {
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
      if (keeps_length) {
        allowed = std::max(allowed, value.truncation * 0.1);
      } else {
        truncation = std::max(truncation, excess(value.truncation));
      }
      rounding = std::max(rounding, excess(value.rounding));
      quadrature = std::max(quadrature, excess(value.quadrature));
    }
  }

  [[nodiscard]] bool is_none() const { return rounding + quadrature + truncation == 0; }
};

Schedule::Schedule(const Question& question)
    : request_(&question.request),
      sites_(*request_),
      is_finite_(last_term_of_towers(*request_).has_value()),
      planner_(*request_, question.observable),
      least_far_(question.observable.least_far_digits),
      least_at_crossing_(question.observable.at_crossing.least_digits),
      wanted_(is_finite_ && !request_->accuracy.digits ? request_->shown_digits() + 2
                                                       : request_->accuracy.wanted_digits()),
      budget_(request_->accuracy.seconds.value_or(limits::default_tower_seconds)),
      budget_for_least_(
          budget_ * (request_->accuracy.seconds ? 1 : question.observable.at_crossing.budgets)) {}

double Schedule::least_digits(const Site& site) const {
  if (is_finite_) return wanted_;
  if (site.x == site.xi) return std::min(wanted_, least_at_crossing_);
  const double nearness =
      site.x > Rational(3, 2) * site.xi
          ? 0
          : std::clamp((far_angle - site.slowest_angle()) / (far_angle - beside_angle), 0.0, 1.0);
  return std::min(wanted_, std::lerp(least_far_, least_beside, nearness));
}

/// Sums that are short beside the longest get all the digits wanted, if that is not dear. If it is,
/// they still get the terms for them, from the longest one's towers.
std::vector<TowerRun> Schedule::with_easy_tasks_complete(std::vector<Task> tasks,
                                                         std::vector<TowerRun> runs) const {
  // The default work is a promise of time, while a `work` that was given is there to be used.
  const double allowed =
      request_->accuracy.seconds
          ? 2 * budget_
          : std::max(budget_ * share_for_more_digits, growth_for_easy_tasks * shared_seconds(runs));
  std::vector<Task> complete = tasks;
  for (int i = 0; i < count_of(tasks); ++i) {
    const int needed = planner_.mmax_for(tasks[i].site, wanted_);
    const int longest = runs[0].tasks[0].site.mmax;
    complete[i].site.mmax = tasks[i].site.mmax =
        std::max(tasks[i].site.mmax, std::min(needed, longest));
    if (needed <= longest) complete[i].digits = wanted_;
  }
  for (std::vector<Task>* tried : {&complete, &tasks}) {
    std::vector<TowerRun> longer = planner_.runs_for(std::move(*tried));
    if (fits(Spent().plus(longer), allowed)) return longer;
  }
  return runs;
}

std::vector<TowerRun> Schedule::within_budget(std::vector<Task> tasks) const {
  double more = std::max(wanted_ - least_beside, 0.0);
  for (int highest = highest_automatic_mmax;;) {
    for (Task& task : tasks) {
      const double digits = std::min(task.least_digits + std::max(more, insurance), wanted_);
      task.site.mmax =
          task.site.last_term.value_or(std::min(planner_.mmax_for(task.site, digits), highest));
      task.digits = std::min(digits, planner_.digits_at(task.site, task.site.mmax));
    }
    std::vector<TowerRun> runs = planner_.runs_for(tasks);
    if (fits(Spent().plus(runs), more > 0 ? budget_ * share_for_more_digits : budget_for_least_) ||
        highest <= shortest_useful_mmax) {
      if (tasks.empty()) return runs;
      return with_easy_tasks_complete(std::move(tasks), std::move(runs));
    }
    if (more > 0) {
      more = std::max(0.0, more - std::max(more / 8, 0.5));
    } else {
      highest = std::min(highest, runs[0].tasks[0].site.mmax) * 15 / 16;
    }
  }
}

/// A task that no sum within the limits would satisfy gets a moderate one.
std::vector<TowerRun> Schedule::within_limits(std::vector<Task> tasks) const {
  for (Task& task : tasks) {
    const auto shorten_to = [&](int mmax) {
      task.site.mmax = mmax;
      task.digits = std::min(wanted_, planner_.digits_at(task.site, mmax) + 1);
    };
    const auto seconds = [&] { return shared_seconds(planner_.runs_for({task})); };
    if (task.site.last_term) continue;
    const int needed = task.site.mmax;
    shorten_to(std::min(needed, highest_automatic_mmax));
    const bool is_in_reach = seconds() <= longest_run && needed <= reach_of_a_try * task.site.mmax;
    while (!is_in_reach && task.site.mmax > shortest_useful_mmax &&
           seconds() > limits::seconds_out_of_reach)
      shorten_to(task.site.mmax - 1 - task.site.mmax / 16);
    if (is_in_reach) task.digits = wanted_;
  }
  return planner_.runs_for(std::move(tasks));
}

bool Schedule::allows(const std::vector<TowerRun>& runs) const {
  return fits(Spent().plus(runs),
              request_->accuracy.insists() ? longest_run : budgets_allowed * budget_);
}

std::vector<TowerRun> Schedule::first_runs(Places places) const {
  std::vector<Task> tasks;
  for (int i = 0; i < count_of(places); ++i) {
    std::optional<Site> site = sites_.at(places[i]);
    if (!site) continue;
    site->mmax = request_->mmax ? std::min(*request_->mmax, site->last_term.value_or(endless))
                                : planner_.mmax_for(*site, wanted_);
    const double digits = request_->takes_limit()
                              ? std::min(wanted_, planner_.digits_at(*site, site->mmax) + 2)
                              : wanted_;
    const double least = least_digits(*site);
    tasks.push_back({i, std::move(*site), digits, least});
  }
  if (request_->mmax) return planner_.runs_for(std::move(tasks));
  return request_->accuracy.insists() ? within_limits(std::move(tasks))
                                      : within_budget(std::move(tasks));
}

/// Asks more of a task that fell short; false if no more can be had.
bool Schedule::lengthen(Task& task, const Shortage& shortage, double digits) const {
  using rules::retry;
  if (shortage.rounding > 0)
    task.rounding_margin += retry.rounding * shortage.rounding + retry.more_rounding;
  if (shortage.quadrature > 0)
    task.quadrature_margin += retry.quadrature * shortage.quadrature + retry.more_quadrature;
  task.digits = std::max(task.digits, digits);
  const int last = task.site.mmax;
  if (shortage.truncation > 0) {
    const double growth = planner_.lengthening(task.site, digits - shortage.truncation, digits);
    task.site.mmax =
        static_cast<int>(std::clamp(growth, retry.least_growth, retry.most_growth) * last) +
        retry.more_terms;
    if (request_->accuracy.insists()) task = within_limits({task})[0].tasks[0];
    if (task.site.mmax < 1.1 * last || task.site.mmax > highest_automatic_mmax) return false;
  }
  return true;
}

std::vector<TowerRun> Schedule::next_runs(const std::vector<TowerRun>& done, const Answer& answer,
                                          const Spent& spent) const {
  const bool insists = request_->accuracy.insists();
  const Magnitude scale = zero_scale(answer.values);
  std::vector<bool> diverges_at_crossing;
  for (const Rational& q2 : request_->q2)
    diverges_at_crossing.push_back(
        !std::isfinite(extrapolation_safety(power_at_crossing(*request_, q2))));

  std::vector<Task> tasks;
  std::map<int, int> mmax_done;
  for (const TowerRun& run : done) {
    for (Task task : run.tasks) {
      mmax_done[task.place] = task.site.mmax;
      const double digits =
          insists || request_->mmax ? wanted_ : std::max(task.least_digits, task.digits - 2);
      std::vector<Value> own;
      answer.for_each_at(task.place, [&](const Index& at) {
        if (task.site.x != task.site.xi || !diverges_at_crossing[at.scale])
          own.push_back(answer[at]);
      });
      const Shortage shortage(own, static_cast<int>(digits), scale, request_->mmax.has_value());
      if (!shortage.is_none() && lengthen(task, shortage, digits)) tasks.push_back(std::move(task));
    }
  }
  return within_what_is_left(std::move(tasks), mmax_done, spent);
}

/// Until the rest fit, the dearest tasks are shortened, and given up once they would gain little.
std::vector<TowerRun> Schedule::within_what_is_left(std::vector<Task> tasks,
                                                    const std::map<int, int>& mmax_done,
                                                    const Spent& spent) const {
  const double allowed =
      request_->accuracy.insists() || request_->mmax ? limits::hours * 3600 : budget_for_least_;
  std::vector<TowerRun> runs = planner_.runs_for(std::move(tasks));
  while (!runs.empty() && !fits(spent.plus(runs), allowed)) {
    tasks.clear();
    const int longest = runs[0].tasks[0].site.mmax;
    for (TowerRun& run : runs) std::ranges::move(run.tasks, std::back_inserter(tasks));
    const int shorter = longest * 7 / 8;
    std::erase_if(tasks, [&](const Task& task) {
      return task.site.mmax == longest &&
             shorter <= rules::retry.least_growth * mmax_done.at(task.place);
    });
    for (Task& task : tasks) {
      if (task.site.mmax == longest) task.site.mmax = shorter;
    }
    runs = planner_.runs_for(std::move(tasks));
  }
  return runs;
}

}  // namespace gpdref::detail
