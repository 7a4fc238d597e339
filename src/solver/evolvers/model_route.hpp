#pragma once

#include "gpdref/evolvers/model_evolver.hpp"
#include "solver/evolvers/model_parameters.hpp"
#include "solver/evolvers/tower_evolver.hpp"

namespace gpdref::detail {

/// What stands behind a ModelEvolver.
class ModelRoute {
 public:
  /// `request` is from `case_at_model_points`.
  ModelRoute(const Case& request, const Observable& observable,
             std::span<const fast::ModelPoint> points);

  [[nodiscard]] const ModelParameters& parameters() const { return parameters_; }
  [[nodiscard]] fast::ModelEvolver::Estimates evaluate(const fast::Parameters& changed) const;

 private:
  void add_inner_waves(std::span<const double> numbers, double t, std::span<const int> points,
                       const EvolverValues& sums) const;
  /// Gives these points to the routes of `evolve`, for at most about this much work.
  void solve_again(std::span<const double> numbers, double t, const Positions& points,
                   const Accuracy& accuracy, const EvolverValues& sums) const;

  ModelParameters parameters_;
  Observable observable_;
  std::vector<fast::Point> points_;
  int value_count_;
  std::map<double, Positions> points_by_transfer_;
  std::optional<TowerEvolver> towers_;
  /// The values of each of the parameters' inner cases.
  std::vector<std::vector<Estimate>> of_inner_cases_;
};

/// As `case_at_points`, and at the t of theirs at which its input is steepest. Throws InputError if
/// a t is out of range.
Case case_at_model_points(const Case& given, std::span<const fast::ModelPoint> points);

}  // namespace gpdref::detail
