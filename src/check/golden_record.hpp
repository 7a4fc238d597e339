#pragma once

#include <string>

#include "gpdref/io/options.hpp"
#include "gpdref/io/table_reader.hpp"

namespace gpdref::detail {

/// The `# key: value` lines of a table that gpdref wrote.
Options recorded_settings(const NumericTable& table);

/// Why `table` is not a whole golden table of a known version; empty if it is.
std::string golden_fault(const NumericTable& table);

}  // namespace gpdref::detail
