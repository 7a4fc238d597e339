#pragma once

// The towers run, their errors are read, and the part that limits those grows, until the digits are
// there or the work is spent.

#include <vector>

#include "case/route.hpp"
#include "towers/plan.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

/// In seconds of one core, by count and never by the clock.
struct Work {
  /// On the evolution along the contours, and in all.
  double shared = 0;
  double total = 0;
};

class Refinement {
 public:
  /// `question` must outlive this object.
  explicit Refinement(const Question& question);

  /// The first guess, for those of these places that the towers serve.
  [[nodiscard]] std::vector<TowerRun> first_runs(KinematicPoints places) const;
  /// What it would come to at one place alone, up to the digits wanted; 0 if that is out of reach.
  [[nodiscard]] double prospect(const KinematicPoint& place) const;

  /// Counts a run, whose contours came to this many nodes.
  void count(const TowerRun& run, int nodes);
  [[nodiscard]] const Work& spent() const { return spent_; }
  /// For the tasks of `done` that more work would bring nearer to their digits.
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
  /// False if it has its digits, or no more can be had.
  [[nodiscard]] bool grow(Task& task, std::span<const Value> values, const Magnitude& scale) const;

  const Case* request_;
  TowerPoints points_;
  Planner planner_;
  const Observable* observable_;
  /// Whether every sum is finite, so that all the digits shown cost little.
  bool is_finite_;
  /// A work that the user gave is there to be used, while the default one is a promise of time.
  bool uses_budget_;
  double wanted_;
  double budget_;
  /// For the least digits, which some observables promise at more than the default work.
  double budget_for_least_;
  Work spent_;
  /// The nodes of the last run over those that were foreseen.
  double correction_ = 1;
};

}  // namespace gpdref::detail
