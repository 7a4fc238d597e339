#pragma once

#include "gpdref/evolvers/model_evolver.hpp"
#include "gpdref/fast/evolver.hpp"
#include "solver/evolvers/point_sums.hpp"

namespace gpdref::detail {

/// The case in double, with the distinct skewnesses and scales of the points. Throws InputError if
/// there are none.
Case case_at_points(Case request, std::span<const fast::Point> points);

std::vector<fast::Point> without_transfers(std::span<const fast::ModelPoint> points);

/// The points of an evolver, as indices into its distinct pairs of skewness and x.
struct PointLayout {
  /// The scales of `request` include those of the points. Throws InputError on a bad point.
  PointLayout(const Case& request, std::span<const fast::Point> given);

  std::vector<KinematicPoint> places;
  std::vector<PointIndex> points;
};

/// What stands behind every evolver: the totals of an observable at some points, made ready for
/// many inputs. Threads may share it.
class TowerEvolver {
 public:
  /// `request` must be valid.
  TowerEvolver(Case request, Observable observable, std::span<const fast::Point> points);

  [[nodiscard]] int point_count() const { return count_of(layout_.points); }
  [[nodiscard]] int value_count() const { return observable_.totals * point_count(); }
  [[nodiscard]] long workspace_size() const { return workspace_for(sums_); }
  /// The points that the towers do not serve, and whose values are not known to be zero. Their
  /// errors are infinite.
  [[nodiscard]] const Positions& beyond() const { return beyond_; }
  /// Throws InputError, which ends with `advice`, if one of those points has no contour in double,
  /// so that not even a longer sum would reach it.
  void require_contours(std::string_view advice) const;

  /// A slower way to the values that the towers leave unknown, which it writes into the sums. It
  /// gets the position of the input, and a test of whether the values at a point are known.
  using SecondRoute = std::function<void(int input, const std::function<bool(int point)>&)>;
  /// Adds to the sums. A value that is then not known, even after the second route, becomes NaN,
  /// and its error bounds its size. It allocates nothing for one input of double distributions that
  /// its contours serve.
  void evaluate(std::span<const InputAtPoints> inputs, const EvolverValues& sums,
                std::span<double> workspace, const SecondRoute& second_route) const;

 private:
  using AllSums = std::vector<std::shared_ptr<const PointSums>>;
  void add(std::span<const InputAtPoints> inputs, const EvolverValues& sums,
           std::span<double> workspace) const;
  [[nodiscard]] bool is_known(const EvolverValues& sums, long position,
                              const FitInput& input) const;
  static long workspace_for(const AllSums& all);
  [[nodiscard]] AllSums sums_with(const Leeway& leeway) const;
  [[nodiscard]] std::optional<Leeway> leeway_needed(std::span<const InputAtPoints> inputs) const;

  Case request_;
  Observable observable_;
  PointLayout layout_;
  SortedPlaces sorted_;
  std::vector<int> signatures_;
  double steepest_;
  /// By point: whether the towers do not reach it, as at an end of the support.
  std::vector<bool> is_unreached_;
  Positions beyond_;
  AllSums sums_;
};

}  // namespace gpdref::detail
