#pragma once

// How long, how fine and how precise a run of the towers is, by the rules of rules.hpp.

#include <vector>

#include "gpdref/case/limits.hpp"
#include "planning/rules.hpp"
#include "planning/tower_costs.hpp"
#include "towers/evolved_contour.hpp"

namespace gpdref::detail {

/// A site, and what is asked of the run that serves it.
struct Task {
  /// The position of its place.
  int place;
  Site site;
  /// Those that its sum is expected to have.
  double digits = 0;
  /// Those for which it may use the whole budget.
  double least_digits = 0;
  /// The digits that earlier runs showed to be missing.
  double rounding_margin = 0;
  double quadrature_margin = 0;
  /// Of the work at its site, once it is part of a run.
  long bits = 0;
};

/// One evolution of the towers along a contour, and the tasks that it serves.
struct TowerRun {
  /// The longest sum comes first.
  std::vector<Task> tasks;
  long bits = 0;
  Resolution resolution{};
  /// Of the towers, and of the work at the sites.
  Cost shared{};
  double site_seconds = 0;
  /// The memory that each further momentum transfer takes.
  double bytes_per_transfer = 0;
};

/// The shared work of some runs, in seconds.
double shared_seconds(const std::vector<TowerRun>& runs);

/// All their work, and their largest memory.
Cost cost_of(const std::vector<TowerRun>& runs);

class Planner {
 public:
  /// Both must outlive this object.
  Planner(const Case& request, const Observable& observable);

  /// The last term that gives a site this many digits, and the converse.
  [[nodiscard]] int mmax_for(const Site& site, double digits) const;
  [[nodiscard]] double digits_at(const Site& site, int mmax) const;

  /// How many times longer a sum that gave `reached` digits must be for `digits`.
  [[nodiscard]] double lengthening(const Site& site, double reached, double digits) const;

  /// One run serves all tasks, unless long sums and fine contours are so much cheaper apart.
  [[nodiscard]] std::vector<TowerRun> runs_for(std::vector<Task> tasks) const;

 private:
  struct Demand;

  /// The rule for a site, with all but the power of M in its factor.
  [[nodiscard]] rules::Growth growth_at(const Site& site) const;
  [[nodiscard]] rules::Growth growth_at_crossing(const Site& site) const;
  [[nodiscard]] Demand demand_of(const Task& task) const;
  [[nodiscard]] long bits_for(const Demand& demand) const;
  [[nodiscard]] TowerRun run_for(const Demand& demand) const;
  [[nodiscard]] double nodes_of(const TowerRun& run, const Demand& demand) const;

  const Case* request_;
  /// By signature, without and with poles on the right.
  std::vector<std::array<Gap, 2>> gaps_;
  TowerCosts costs_;
  const Observable* observable_;
  /// The power with which the evolved distributions may vanish at x = 1.
  double end_power_ = 0;
  /// See `steepest_power`.
  double steepest_;
};

}  // namespace gpdref::detail
