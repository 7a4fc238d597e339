#pragma once

// What the columns of a user's table are called.

#include <optional>
#include <string>
#include <vector>

#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

using Names = std::vector<std::string>;

/// The names that `option` gives, or else those of the header, in our spelling.
Names column_names(const NumericTable& table, const Options& options, const std::string& option);

/// Throws InputError, which points to `option`, if two columns have this name.
std::optional<int> position_in(const Names& names, const std::string& name,
                               const std::string& option);

inline bool is_skipped(const std::string& name) {
  return name == "_" || name == "-" || name == "skip";
}

/// Whether a file's `value` stands for `exact`, as 0.33333 does for 1/3.
inline bool is_rounding_of(const Rational& value, const Rational& exact) {
  return abs(value - exact) * 100000 <= abs(exact);
}

}  // namespace gpdref::detail
