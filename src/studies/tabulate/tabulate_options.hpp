#pragma once

#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"
#include "gpdref/tabulate/tabulate.hpp"

namespace gpdref {

/// The options of a tabulation, beside those of its case and the option "quantity".
const std::vector<OptionSpec>& tabulate_option_specs();

/// Reads those options. Throws InputError on a faulty value, or if "quantity" is missing.
TabulateRequest tabulate_request_from_options(const Options& options);

/// The table of a tabulation, which records `request` and `what`.
Table tabulation_table(const Case& request, const TabulateRequest& what,
                       const Tabulation& tabulation);

}  // namespace gpdref
