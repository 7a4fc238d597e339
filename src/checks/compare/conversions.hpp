#pragma once

// Other readings of a table, which --convert applies and the search for a cause tries.

#include <string>

#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

/// Applies the conversions that `list` names to the points, in turn. One that changes the variables
/// changes `options` too. Throws InputError on a name that is unknown or does not suit the table.
void convert(Comparison& comparison, Options& options, const std::string& list);

}  // namespace gpdref::detail
