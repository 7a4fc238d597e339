#pragma once

// How long, how fine and how precise a run of the towers is, by the rules of rules.hpp.

#include <vector>

#include "gpdref/case/limits.hpp"
#include "towers/evolved_contour.hpp"
#include "towers/rules.hpp"

namespace gpdref::detail {

/// A point, and what is asked of the run that serves it.
struct Task {
  /// The position of its kinematic point in the question.
  int place;
  TowerPoint point;
  /// The digits that its sum is expected to have.
  double digits = 0;
  /// A shorter sum would not improve on an earlier run.
  int least_mmax = 0;
  /// The digits that earlier runs showed to be missing.
  double rounding_margin = 0;
  double quadrature_margin = 0;
  /// The precision of the work at its point, which is set once it is part of a run.
  long bits = 0;
};

/// One evolution of the towers along a contour, and the tasks that it serves.
struct TowerRun {
  /// The longest sum comes first.
  std::vector<Task> tasks;
  long bits = 0;
  Resolution resolution{};
  /// The expected number of nodes on all its contours.
  double nodes = 0;
  /// The cost of evolving the towers, which all points share, and the time at the points.
  Cost shared{};
  double point_seconds = 0;
  /// The memory that each further momentum transfer takes.
  double bytes_per_transfer = 0;
};

std::vector<Task> tasks_of(const std::vector<TowerRun>& runs);

/// The shared work of some runs, in seconds.
double shared_seconds(const std::vector<TowerRun>& runs);

/// All their work, and their largest memory.
Cost cost_of(const std::vector<TowerRun>& runs);

class Planner {
 public:
  /// Both must outlive this object.
  Planner(const Case& request, const Observable& observable);

  /// The last term that gives a point this many digits, and the converse.
  [[nodiscard]] int mmax_for(const TowerPoint& point, double digits) const;
  [[nodiscard]] double digits_at(const TowerPoint& point, int mmax) const;

  /// How many times longer a sum that gave `reached` digits must be for `digits`.
  [[nodiscard]] double lengthening(const TowerPoint& point, double reached, double digits) const;

  /// One run serves all tasks, unless long sums and fine contours are so much cheaper apart.
  [[nodiscard]] std::vector<TowerRun> runs_for(std::vector<Task> tasks) const;

 private:
  struct Demand;

  /// The rule for a point, with all but the power of M in its factor.
  [[nodiscard]] rules::Growth growth_at(const TowerPoint& point) const;
  [[nodiscard]] rules::Growth growth_at_crossing(const TowerPoint& point) const;
  [[nodiscard]] Demand demand_of(const Task& task) const;
  [[nodiscard]] long bits_for(const Demand& demand) const;
  [[nodiscard]] TowerRun run_for(const Demand& demand) const;
  [[nodiscard]] double nodes_of(const TowerRun& run, const Demand& demand) const;
  [[nodiscard]] double products_at_node(int mmax, long tolerance_bits) const;
  [[nodiscard]] double products_at_point(const Task& task, double nodes) const;

  const Case* request_;
  /// By signature, without and with poles on the right.
  std::vector<std::array<Gap, 2>> gaps_;
  /// How far the scales reach, in ln α_s.
  double span_;
  /// How many values N_f takes on the way, and how many entries the sectors' anomalous dimensions
  /// have.
  double stages_;
  double channels_ = 0;
  int input_terms_;
  const Observable* observable_;
  /// The power with which the evolved distributions may vanish at x = 1.
  double end_power_ = 0;
  /// See `steepest_power`.
  double steepest_;
};

}  // namespace gpdref::detail
