#pragma once

// Enough to load a model, evolve it and print the result.

#include "gpdref/audit/audit.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/case/moments.hpp"
#include "gpdref/case/shortfall.hpp"
#include "gpdref/compton/compton.hpp"
#include "gpdref/densities/fit.hpp"
#include "gpdref/direct/closed_forms.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/options/model_file.hpp"
#include "gpdref/plot/result_plot.hpp"
#include "gpdref/records/compton_table.hpp"
#include "gpdref/records/result_table.hpp"
#include "gpdref/series/cost.hpp"
#include "gpdref/solver/evolve.hpp"
