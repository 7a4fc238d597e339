#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gpdref/numeric/precision_loop.hpp"

namespace gpdref {

/// Says why `values` miss the digits that were asked for explicitly, or that a fixed precision has
/// lost every digit, and what to do about it. Empty when neither is so.
std::optional<std::string> shortfall(const Accuracy& accuracy, const std::vector<Value>& values);

}  // namespace gpdref
