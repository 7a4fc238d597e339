#pragma once

// What a comparison of Compton form factors has of its own.

#include "compare/our_values.hpp"
#include "gpdref/tabulate/tabulate.hpp"

namespace gpdref::detail {

inline bool compares_form_factors(const Options& options) {
  return options.text("quantity") == "compton";
}

/// Whether a row is of the part that is compared. A table without a column part is all of it.
bool is_of_compared_part(const NumericTable& table, const NumericTable::Row& row,
                         std::optional<int> column, const Options& options);

/// That part at the points, whose keys are the skewness, q2 and perhaps t.
Tabulation form_factors_at(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort);

}  // namespace gpdref::detail
