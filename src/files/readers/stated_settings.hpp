#pragma once

// One rule for all that a table says of its case: it is used, or the table is refused.

#include <map>
#include <string>
#include <vector>

#include "files/readers/column_names.hpp"

namespace gpdref::detail {

struct StatedCase {
  /// The options that the table states, and that were not given.
  Options options;
  /// The skewness, scale or t of a comparison whose blocks have their own, by the first line of
  /// each.
  std::map<std::string, std::map<int, Rational>> blocks;
  std::vector<std::string> notes;
};

/// `request` is the case of `given`, as far as it is known. The scale of an input is its q02.
/// Throws InputError on a statement that conflicts with an option, or that cannot be read where no
/// option settles it.
StatedCase stated_case(const NumericTable& table, Columns& columns, const Options& given,
                       const Case& request);

/// Whether --ignore-stated covers this option. Throws InputError if that names an unknown one.
bool is_ignored(const std::string& option, const Options& options);

}  // namespace gpdref::detail
