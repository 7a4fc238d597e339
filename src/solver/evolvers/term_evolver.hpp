#pragma once

#include "solver/evolvers/series_evolver.hpp"
#include "solver/evolvers/tower_evolver.hpp"

namespace gpdref::detail {

/// The towers, for inputs that are given as terms.
class TermEvolver final : public EvolverRoute {
 public:
  TermEvolver(TermList terms, TowerEvolver towers);

  /// Gives the points that are beyond the towers to the series, if that can serve the case.
  void serve_points_beyond(Case request, std::span<const fast::Point> points);

  [[nodiscard]] int value_count() const override { return towers_.value_count(); }
  [[nodiscard]] std::size_t workspace_size(std::size_t batch) const override;
  void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
              std::span<double> errors, std::span<double> workspace) const override;

 private:
  void put_points_beyond(const std::vector<fast::Term>& terms, const EvolverValues& sums,
                         std::span<double> workspace) const;

  TowerEvolver towers_;
  Positions all_points_;
  /// The first gives the values, and those of lower degrees estimate their errors.
  std::vector<SeriesEvolver> series_;
  /// Where each value of the series goes.
  Positions beyond_;
};

}  // namespace gpdref::detail
