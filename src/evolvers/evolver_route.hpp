#pragma once

#include <numeric>

#include "evolvers/tower_evolver.hpp"
#include "parameters/term_list.hpp"

namespace gpdref::detail {

/// One way from inputs to values, behind fast::Evolver, which has checked the sizes.
class EvolverRoute {
 public:
  explicit EvolverRoute(TermList terms) : input(std::move(terms)) {}
  virtual ~EvolverRoute() = default;

  const TermList input;

  [[nodiscard]] virtual int value_count() const = 0;
  [[nodiscard]] virtual std::size_t workspace_size(std::size_t batch) const = 0;
  /// `errors` may be empty.
  virtual void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
                      std::span<double> errors, std::span<double> workspace) const = 0;
};

/// The towers, for inputs that are given as terms.
class TermEvolver final : public EvolverRoute {
 public:
  TermEvolver(TermList terms, TowerEvolver towers)
      : EvolverRoute(std::move(terms)),
        towers_(std::move(towers)),
        all_points_(towers_.point_count()) {
    std::iota(all_points_.begin(), all_points_.end(), 0);
  }

  [[nodiscard]] const TowerEvolver& towers() const { return towers_; }
  [[nodiscard]] int value_count() const override { return towers_.value_count(); }
  [[nodiscard]] std::size_t workspace_size(std::size_t /*batch*/) const override {
    return towers_.workspace_size();
  }

  void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
              std::span<double> errors, std::span<double> workspace) const override {
    std::ranges::fill(values, 0);
    std::ranges::fill(errors, 0);
    const std::size_t width = value_count();
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const TermList::View terms(input, inputs[i]);
      const InputAtPoints everywhere{&terms, all_points_};
      towers_.add({&everywhere, 1},
                  {values.subspan(i * width, width),
                   errors.empty() ? errors : errors.subspan(i * width, width), !errors.empty()},
                  workspace);
    }
  }

 private:
  TowerEvolver towers_;
  Positions all_points_;
};

}  // namespace gpdref::detail
