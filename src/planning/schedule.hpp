#pragma once

// Which digits the towers aim at within the work allowed, at first and after a run has fallen
// short.

#include <vector>

#include <map>

#include "observables/route.hpp"
#include "planning/plan.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

/// In seconds: on the towers, and in all.
struct Spent {
  double shared = 0;
  double total = 0;

  [[nodiscard]] Spent plus(const std::vector<TowerRun>& runs) const {
    return {shared + shared_seconds(runs), total + cost_of(runs).seconds};
  }
};

class Schedule {
 public:
  /// `question` must outlive this object.
  explicit Schedule(const Question& question);

  /// For those of these places that have a site.
  [[nodiscard]] std::vector<TowerRun> first_runs(Places places) const;
  /// For the tasks of `done` that more work would bring nearer to their digits. `spent` is the work
  /// so far.
  [[nodiscard]] std::vector<TowerRun> next_runs(const std::vector<TowerRun>& done,
                                                const Answer& answer, const Spent& spent) const;

  /// Whether these runs are near enough to the work allowed. Close to x = 1 even the shortest are
  /// not.
  [[nodiscard]] bool allows(const std::vector<TowerRun>& runs) const;

 private:
  struct Shortage;

  /// Whether the shared work is within `allowed`, and the whole within what the case permits.
  [[nodiscard]] bool fits(const Spent& work, double allowed) const {
    return work.shared <= allowed && work.total <= request_->accuracy.most_seconds();
  }

  [[nodiscard]] bool lengthen(Task& task, const Shortage& shortage, double digits) const;
  [[nodiscard]] double least_digits(const Site& site) const;
  [[nodiscard]] std::vector<TowerRun> with_easy_tasks_complete(std::vector<Task> tasks,
                                                               std::vector<TowerRun> runs) const;
  [[nodiscard]] std::vector<TowerRun> within_budget(std::vector<Task> tasks) const;
  [[nodiscard]] std::vector<TowerRun> within_limits(std::vector<Task> tasks) const;
  /// `mmax_done` is by place.
  [[nodiscard]] std::vector<TowerRun> within_what_is_left(std::vector<Task> tasks,
                                                          const std::map<int, int>& mmax_done,
                                                          const Spent& spent) const;

  const Case* request_;
  Sites sites_;
  /// Whether every sum is finite, so that all the digits shown cost little.
  bool is_finite_;
  Planner planner_;
  double least_far_;
  double least_at_crossing_;
  double wanted_;
  /// The work allowed, unless the case insists on its digits.
  double budget_;
  /// The same for the least digits, which for some observables are promised at more than the
  /// default work.
  double budget_for_least_;
};

}  // namespace gpdref::detail
