#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// An empty table that records `request`.
Table table_for(const std::string& kind, const Case& request);

/// What the error columns mean in this arithmetic.
std::string rounding_note(const Accuracy& accuracy);

/// One row a point: skewness, Q², x, and each parton to at most `digits` digits with its error.
Table points_table(const std::string& kind, const Case& request, const std::vector<Point>& points,
                   int digits);
/// The same for the points of a result, with what it says of a fit.
Table points_table(const std::string& kind, const Case& request, const Result& result, int digits);

/// The table of `evolve`: the points, and notes on how they were summed and what the errors cover.
Table result_table(const Case& request, const Result& result);

}  // namespace gpdref
