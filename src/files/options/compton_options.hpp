#pragma once

#include "gpdref/compton/compton.hpp"
#include "gpdref/options/options.hpp"

namespace gpdref {

/// The options of a form factor, beside those of its case.
const std::vector<OptionSpec>& compton_option_specs();

/// The case and the settings that `options` describe. Here --t is a LIST.
std::pair<Case, ComptonSettings> compton_from_options(Options options);

}  // namespace gpdref
