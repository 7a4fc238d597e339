#pragma once

#include <span>
#include <string>
#include <vector>

#include "gpdref/fast/input_moments.hpp"

namespace gpdref::detail {

/// One way from inputs to values, behind fast::Evolver, which has checked the sizes.
class EvolverRoute {
 public:
  EvolverRoute() = default;
  EvolverRoute(const EvolverRoute&) = delete;
  EvolverRoute(EvolverRoute&&) = delete;
  EvolverRoute& operator=(const EvolverRoute&) = delete;
  EvolverRoute& operator=(EvolverRoute&&) = delete;
  virtual ~EvolverRoute() = default;

  [[nodiscard]] virtual const std::vector<fast::Term>& terms() const = 0;
  [[nodiscard]] virtual const std::vector<std::string>& components() const = 0;
  [[nodiscard]] virtual int value_count() const = 0;
  [[nodiscard]] virtual std::size_t workspace_size(std::size_t batch) const = 0;
  /// `errors` may be empty.
  virtual void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
                      std::span<double> errors, std::span<double> workspace) const = 0;
};

}  // namespace gpdref::detail
