#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "case/route.hpp"
#include "towers/double/tower_kernel.hpp"
#include "towers/limit.hpp"

namespace gpdref::detail {

/// A double with the parts of its error, as in Value.
struct Estimate {
  double value = 0;
  double rounding = 0;
  double truncation = 0;
  double quadrature = 0;

  [[nodiscard]] double error() const { return rounding + truncation + quadrature; }
  void add(const Estimate& other, double factor);
  [[nodiscard]] Value as_value() const;
};

/// One sum over a contour and over m, at any scale.
struct Readout {
  int node_set = 0;
  TowerKernel kernel{};
  int mmax = 0;
  double xi = 0;
  /// The share of ξ by which the point was moved to x = ξ.
  double moved = 0;
  Convergence convergence{};
  /// The rounding of the kernel, in units of the last place. Near ξ its recurrence is long.
  double noise = 0;
  /// The factor with which the sum adds to its part of the observable.
  double factor = 1;
};

/// The towers of the input of a case. Where its terms cancel, they come from multiprecision.
NodeSet::Former former_of(const Case& request);

/// Some kinematic points of a list, with their positions in it and their points of the towers.
struct ServedPoints {
  Positions positions{};
  std::vector<KinematicPoint> places{};
  std::vector<TowerPoint> points{};
};

/// Kinematic points, sorted by how the towers in double serve them.
struct SortedPlaces {
  SortedPlaces(const Case& request, KinematicPoints places);

  ServedPoints extrapolated;
  /// See FoldedTowers.
  ServedPoints folded;
  Positions beyond_towers;
};

/// The towers of a case in double, on the contours that some points need. Unlike TowerValues it
/// keeps the contours and kernels apart from the input, so that many inputs can share them. Threads
/// may share it.
class FastTowers {
 public:
  /// `request` must be valid.
  FastTowers(const Case& request, std::span<const TowerPoint> points, const Leeway& leeway = {});

  void keep_operators();

  /// Whether the contours of this signature pass to the right of a pole.
  [[nodiscard]] bool passes(int sigma, double pole) const {
    return pole <= gaps_.at(sigma) + 1e-12;
  }

  /// The number of doubles that `evolve` needs.
  [[nodiscard]] long workspace_size() const { return starts_.back() * doubles_in_lanes; }
  /// Evolves an input whose `power_at_crossing` is `power`. After `keep_operators` it allocates
  /// nothing, and `scales` may name the only scales that are wanted.
  void evolve(const NodeSet::Former& form, double power, std::span<double> workspace,
              std::span<const int> scales = {}) const;
  /// A workspace that has been evolved for the input of `request`.
  [[nodiscard]] std::vector<double> evolved_input(const Case& request) const;

  /// The sums that make up the parts of an observable at a place, whose point is one of those
  /// given.
  [[nodiscard]] std::vector<Readout> readouts(const Case& request, const Observable& observable,
                                              const KinematicPoint& place,
                                              const TowerPoint& point) const;
  /// The sum for the input that `workspace` has been evolved for, without the readout's factor.
  /// `missed` is from `missed_of_late_peaks`.
  [[nodiscard]] Estimate sum(const Readout& readout, int scale, std::span<const double> workspace,
                             const Magnitude& missed) const;

 private:
  bool takes_limit_;
  /// See `power_at_crossing`; by scale.
  std::vector<double> powers_;
  double power_of_input_;
  /// By signature: the left end of the gap.
  std::map<int, double> gaps_;
  /// The position in `node_sets_`, by signature and class of points.
  std::map<std::pair<int, int>, int> positions_;
  std::vector<NodeSet> node_sets_;
  /// Where each node set starts in the workspace, in ComplexLanes. The entry before the first holds
  /// the input's own power at x = ξ.
  std::vector<long> starts_{1};
};

/// The answer in double, which takes so little that it needs no plan. All transfers share one
/// evolution.
Answer fast_tower_values(const Question& question);

}  // namespace gpdref::detail
