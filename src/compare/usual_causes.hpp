#pragma once

#include <functional>

#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

/// Another case, or another reading of their points, that could explain a failure.
struct Cause {
  std::string description;
  Options changes{};
  /// Changes the key at this position, if it is set.
  int key = -1;
  std::function<Rational(const Rational&)> change_key{};
  bool swaps_variables = false;
};

std::vector<Cause> usual_causes(const Comparison& sample, const Options& options);

}  // namespace gpdref::detail
