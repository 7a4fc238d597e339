#pragma once

#include <functional>
#include <memory>

#include "evolvers/model_parameters.hpp"
#include "evolvers/tower_evolver.hpp"

namespace gpdref::detail {

/// One set of towers, which adds its share to the values of a ModelEvolver. The values are those of
/// one kind at every point, and then those of the next kind.
class PointSums {
 public:
  /// The inputs at each t, and the points that have that t.
  struct Transfer {
    RoughInput input;
    std::span<const int> points;
  };

  virtual ~PointSums() = default;
  [[nodiscard]] virtual bool passes(int sigma, double pole) const = 0;
  virtual void add(std::span<const Transfer> transfers, bool with_errors,
                   std::span<Estimate> values) const = 0;
};
using AllPointSums = std::vector<std::shared_ptr<const PointSums>>;

/// The sums of a recipe for this many points, on contours with this leeway.
std::shared_ptr<const PointSums> recipe_sums(const Case& request, std::span<const Site> sites,
                                             const Leeway& leeway, const TowerEvolver::Cook& cook,
                                             int points);

/// What stands behind a ModelEvolver.
class ModelRoute {
 public:
  /// The sums for a case without a D-term, on contours with a leeway.
  using Builder = std::function<AllPointSums(const Case&, const Leeway& leeway)>;
  /// The values of a case whose model has only a D-term.
  using OfDTerm = std::function<std::vector<Value>(const Case&)>;

  /// `request` is valid, and its sectors are those that `build` evolves.
  ModelRoute(const Case& request, std::span<const fast::ModelPoint> points, int kinds,
             Builder build, const OfDTerm& of_d_term);

  [[nodiscard]] const ModelParameters& parameters() const { return parameters_; }
  [[nodiscard]] std::vector<Estimate> evaluate(const fast::Parameters& changed,
                                               bool with_errors) const;

 private:
  ModelParameters parameters_;
  Case request_;
  double steepest_;
  int value_count_;
  std::map<double, std::vector<int>> points_by_transfer_;
  Builder build_;
  AllPointSums sums_;
  /// What a unit of each coefficient of the D-term adds to the values.
  std::vector<std::vector<Estimate>> of_d_term_;
};

/// The case in double, with the distinct skewnesses and scales of the points, and the t of theirs
/// at which its input is steepest. Throws InputError if there are none, or a t is out of range.
Case case_for_points(Case request, std::span<const fast::ModelPoint> points);

}  // namespace gpdref::detail
