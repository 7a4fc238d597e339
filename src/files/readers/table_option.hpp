#pragma once

#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref {

/// The table that an option names, or else holds as its content.
NumericTable read_table_option(const Options& options, const std::string& name);

}  // namespace gpdref
