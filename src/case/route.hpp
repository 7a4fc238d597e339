#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"

namespace gpdref::detail {

/// A way from the evolved moments back to x.
class Route {
 public:
  virtual ~Route() = default;

  /// The values of a valid case, with their errors.
  [[nodiscard]] virtual Result evaluate(const Case& request) const = 0;
};

}  // namespace gpdref::detail
