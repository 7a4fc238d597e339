#pragma once

// The towers run, their errors are read, and the part that limits those grows, until the digits are
// there or the work is spent.

#include <vector>

#include "case/route.hpp"
#include "towers/plan.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

/// Work in seconds of one core. It comes from counting operations, and never from the clock.
struct Work {
  /// The work on the evolution along the contours, and the whole work.
  double shared = 0;
  double total = 0;
};

class Refinement {
 public:
  /// `question` must outlive this object.
  explicit Refinement(const Question& question);

  /// The first guess, for those of these places that the towers serve.
  [[nodiscard]] std::vector<TowerRun> first_runs(KinematicPoints places) const;
  /// The digits expected at one point alone, up to those wanted; 0 if the point is out of reach.
  [[nodiscard]] double prospect(const KinematicPoint& place) const;

  /// Counts a run, whose contours came to this many nodes.
  void count(const TowerRun& run, int nodes);
  [[nodiscard]] const Work& spent() const { return spent_; }
  /// The next runs, for the tasks of `done` that more work would bring nearer to their digits.
  [[nodiscard]] std::vector<TowerRun> next_runs(const std::vector<TowerRun>& done,
                                                const Answer& answer) const;

 private:
  [[nodiscard]] std::vector<Task> tasks_at(KinematicPoints places) const;
  [[nodiscard]] double least_digits(const TowerPoint& point) const;
  /// Whether the shared work stays within `allowed`, and the whole within what the case permits.
  [[nodiscard]] bool fits(const std::vector<TowerRun>& runs, double allowed) const;
  /// Shortens the longest sums until the rest fit. A task that would gain too little is given up.
  [[nodiscard]] std::vector<TowerRun> shortened(std::vector<Task> tasks, double allowed) const;
  [[nodiscard]] std::vector<TowerRun> guess(std::vector<Task> tasks, double for_more_digits) const;
  [[nodiscard]] Task within_limits(Task task) const;
  /// Asks more of a task. Returns false if it has its digits, or no more can be had.
  [[nodiscard]] bool grow(Task& task, std::span<const Value> values, const Magnitude& scale) const;

  const Case* request_;
  TowerPoints points_;
  Planner planner_;
  const Observable* observable_;
  /// Whether every sum is finite, so that all the digits shown cost little.
  bool is_finite_;
  /// Whether the user gave --work. That is there to be used up, while the default is only a cap.
  bool uses_budget_;
  double wanted_;
  double budget_;
  /// The budget for reaching `least_digits`, which some observables set above the default.
  double budget_for_least_;
  Work spent_;
  /// The ratio of the nodes that the last run had to those that were predicted.
  double correction_ = 1;
};

}  // namespace gpdref::detail
