#pragma once

#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

/// The points of another code's table, with no values of ours yet. For a distribution the keys are
/// the skewness, q2 and x; a key that is no column comes from `options`. A column of ζ or ξ sets
/// that option, to choose the variables.
Comparison their_points(const NumericTable& table, Options& options);

}  // namespace gpdref::detail
