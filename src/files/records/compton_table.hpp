#pragma once

#include "files/records/plot.hpp"
#include "gpdref/compton/compton.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// One row for each part of each point. It has a column t if the settings have several.
Table compton_table(const Case& request, const ComptonSettings& settings,
                    const ComptonResult& result);

/// ξ times the total against ξ, and at NLO the tree part beside it.
Plot compton_plot(const Case& request, const ComptonSettings& settings,
                  const ComptonResult& result);

}  // namespace gpdref
