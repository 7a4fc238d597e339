#pragma once

#include "fast/evolver_route.hpp"
#include "gpdref/fast/evolver.hpp"

namespace gpdref::detail {

/// Three matrices in the Legendre basis. A batch goes through matrix-matrix products.
class SeriesEvolver final : public EvolverRoute {
 public:
  explicit SeriesEvolver(const Case& request);

  [[nodiscard]] const std::vector<fast::Term>& terms() const override { return input_.terms(); }
  [[nodiscard]] const std::vector<std::string>& components() const override { return components_; }
  [[nodiscard]] int value_count() const override { return summation_.rows(); }
  [[nodiscard]] std::size_t workspace_size(std::size_t batch) const override {
    return batch * (2 * operator_.rows() + input_.scratch_size());
  }
  void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
              std::span<double> errors, std::span<double> workspace) const override;

 private:
  fast::InputMoments input_;
  std::vector<std::string> components_;
  fast::Matrix operator_;
  fast::Matrix summation_;
};

}  // namespace gpdref::detail
