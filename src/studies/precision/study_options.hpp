#pragma once

#include <string>
#include <vector>

#include "files/records/plot.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// The measurements of a study, as numbers and as a figure.
struct Study {
  Table table;
  Plot plot;
};

/// The options of the studies, beside those of a case.
const std::vector<OptionSpec>& study_option_specs();

/// The study of that name. In `options`, what a study scans is a list.
Study run_study(const std::string& name, const Options& options);

}  // namespace gpdref
