#pragma once

// Enough to load a model, evolve it and print the result.

#include "gpdref/case/limits.hpp"
#include "gpdref/case/moments.hpp"
#include "gpdref/case/shortfall.hpp"
#include "gpdref/compton/compton.hpp"
#include "gpdref/densities/fit.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/options/model_file.hpp"
#include "gpdref/solver/evolve.hpp"
