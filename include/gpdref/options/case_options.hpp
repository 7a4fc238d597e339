#pragma once

#include <string>
#include <utility>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"

namespace gpdref {

/// The options that describe a case.
const std::vector<OptionSpec>& case_option_specs();

/// The case that `given` describes, with the model's defaults. Other options are left alone.
Case case_from_options(const Options& given);

/// Every setting of `request` as an option and its value, in a fixed order.
std::vector<std::pair<std::string, std::string>> describe(const Case& request);

}  // namespace gpdref
