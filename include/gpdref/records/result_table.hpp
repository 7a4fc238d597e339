#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// An empty table that records `request`.
Table table_for(const std::string& kind, const Case& request);

/// What the error columns mean in this arithmetic.
std::string rounding_note(const Accuracy& accuracy);

Table points_table(const std::string& kind, const Case& request, const std::vector<Point>& points,
                   int digits);

Table result_table(const Case& request, const Result& result);

}  // namespace gpdref
