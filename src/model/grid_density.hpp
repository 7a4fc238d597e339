#pragma once

#include <string>
#include <vector>

#include "gpdref/model/model.hpp"
#include "gpdref/model/sampled_input.hpp"

namespace gpdref::detail {

/// A component whose x f(x) goes through `points`, which rise in x, and on as a power below them.
/// Where they suggest one under `lowest_power`, that takes its place, with a large error.
/// Throws InputError, which names `what`, if they leave too much of 0 < x < 1 uncovered.
Component grid_density(const std::vector<InputTable::Point>& points, double lowest_power,
                       const std::string& what);

}  // namespace gpdref::detail
