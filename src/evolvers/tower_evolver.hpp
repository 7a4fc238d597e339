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
