#pragma once

#include <vector>

#include "case/answer.hpp"

namespace gpdref::detail {

/// A way from the evolved moments to an observable. Its forecasts are for one momentum transfer,
/// and each further one takes no more.
class Route {
 public:
  virtual ~Route() = default;

  /// The digits that it expects at each point within the work allowed, up to those wanted.
  [[nodiscard]] virtual std::vector<double> prospects(const Question& question) const = 0;
  /// The predicted work of `evaluate`, in seconds of one core.
  [[nodiscard]] virtual double seconds(const Question& question) const = 0;
  [[nodiscard]] virtual Answer evaluate(const Question& question) const = 0;
};

}  // namespace gpdref::detail
