#pragma once

#include <algorithm>
#include "gpdref/fast/evolver.hpp"
#include "solver/evolvers/evolver_route.hpp"

namespace gpdref::detail {

/// Three matrices in the Legendre basis. A batch goes through matrix-matrix products.
class SeriesEvolver final : public EvolverRoute {
 public:
  explicit SeriesEvolver(const Case& request) : SeriesEvolver(request, fast::layout_of(request)) {}

  [[nodiscard]] int value_count() const override { return summation_.rows(); }
  [[nodiscard]] std::size_t workspace_size(std::size_t batch) const override {
    return batch * (2 * operator_.rows() + moments_.scratch_size());
  }
  void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
              std::span<double> errors, std::span<double> workspace) const override {
    const std::size_t size = inputs.size() * operator_.rows();
    moments_.apply(inputs, workspace.first(size), workspace.subspan(2 * size));
    operator_.apply(workspace.first(size), workspace.subspan(size, size));
    summation_.apply(workspace.subspan(size, size), values);
    std::ranges::fill(errors, INFINITY);
  }

 private:
  SeriesEvolver(const Case& request, const fast::Layout& layout)
      : EvolverRoute(TermList(request, request.skewness_of(request.skewness[0]))),
        moments_(input_moments_for(request, layout)),
        operator_(fast::evolution_operator(request)),
        summation_(fast::summation(request)) {}

  fast::InputMoments moments_;
  fast::Matrix operator_;
  fast::Matrix summation_;
};

}  // namespace gpdref::detail
