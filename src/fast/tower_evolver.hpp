#pragma once

#include <functional>

#include "fast/evolver_route.hpp"
#include "fast/fast_towers.hpp"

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
  TowerEvolver(Case request, TermList input, std::vector<Site> sites, Cook cook);

  [[nodiscard]] const std::vector<fast::Term>& terms() const override {
    return towers_.input().terms;
  }
  [[nodiscard]] const std::vector<std::string>& components() const override {
    return towers_.input().components;
  }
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

/// The position of `value` in `distinct`, to which it is added if it is new.
int position_among(std::vector<Rational>& distinct, const Rational& value);

}  // namespace gpdref::detail
