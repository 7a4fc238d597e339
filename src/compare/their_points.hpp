#pragma once

#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

/// The points of another code's table, with no values of ours yet. For a distribution the keys are
/// the skewness, q2 and x; a key that is no column comes from `options`. A column of ζ or ξ sets
/// that option, to choose the variables.
Comparison their_points(const NumericTable& table, Options& options);

/// For a table whose quarks are columns such as u and d: each of those, and the options under which
/// it is the quark. The first also has the gluon.
std::vector<std::pair<std::string, Options>> flavour_comparisons(const NumericTable& table,
                                                                 const Options& options);

}  // namespace gpdref::detail
