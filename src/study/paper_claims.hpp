#pragma once

#include <vector>

#include "gpdref/tables/table.hpp"

namespace gpdref::detail {

/// One row a claim: what it is about, the paper's figure, ours, and whether they agree.
std::vector<Row> paper_claims();

}  // namespace gpdref::detail
