#pragma once

#include <functional>

#include "evolvers/evolver_route.hpp"

namespace gpdref::detail {

/// How sums over the towers add up to the values of an evolver.
struct Recipe {
  struct Share {
    int readout;
    int scale;
    double factor;
  };

  std::vector<Readout> readouts;
  /// By value.
  std::vector<std::vector<Share>> shares;

  /// A value without shares is at an end of the support, where it vanishes if the input does.
  [[nodiscard]] Estimate value(int position, const FastTowers& towers,
                               std::span<const double> workspace, bool with_errors,
                               bool vanishes_at_ends) const {
    Estimate sum{.truncation = shares[position].empty() && !vanishes_at_ends ? INFINITY : 0};
    for (const auto& [readout, scale, factor] : shares[position])
      sum.add(towers.sum(readouts[readout], scale, workspace, with_errors), factor);
    return sum;
  }
};

/// The towers with their evolution kept as matrices, and their kernels kept for every point.
class TowerEvolver final : public EvolverRoute {
 public:
  using Cook = std::function<Recipe(const FastTowers&)>;

  /// `request` must be valid. `cook` is kept, for inputs that need other contours.
  TowerEvolver(Case request, TermList terms, std::vector<Site> sites, Cook cook);

  [[nodiscard]] int value_count() const override { return count_of(recipe_.shares); }
  [[nodiscard]] std::size_t workspace_size(std::size_t /*batch*/) const override {
    return towers_.workspace_size();
  }
  void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
              std::span<double> errors, std::span<double> workspace) const override;

 private:
  Case request_;
  std::vector<Site> sites_;
  Cook cook_;
  FastTowers towers_;
  Recipe recipe_;
};

}  // namespace gpdref::detail
