#pragma once

#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

/// The golden table of --reference, whose case becomes that of `options`. Throws InputError on an
/// option that asks for another case.
NumericTable adopt_reference(Options& options);

}  // namespace gpdref::detail
