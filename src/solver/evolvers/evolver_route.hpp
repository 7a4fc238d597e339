#pragma once

#include "solver/evolvers/term_list.hpp"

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

}  // namespace gpdref::detail
