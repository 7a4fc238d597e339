#pragma once

#include <string>
#include <vector>

#include "gpdref/options/options.hpp"
#include "studies/precision/study.hpp"

namespace gpdref {

/// The options of the studies, beside those of a case.
const std::vector<OptionSpec>& study_option_specs();

/// The study of that name. In `options`, what a study scans is a list.
Study run_study(const std::string& name, const Options& options);

}  // namespace gpdref
