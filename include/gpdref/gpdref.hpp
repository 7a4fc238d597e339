#pragma once

// Enough to load a model, evolve it and print the result.

#include "gpdref/io/case_options.hpp"
#include "gpdref/io/model_file.hpp"
#include "gpdref/io/result_plot.hpp"
#include "gpdref/io/result_table.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/solver/closed_forms.hpp"
#include "gpdref/solver/evolve.hpp"
#include "gpdref/solver/limits.hpp"
#include "gpdref/solver/shortfall.hpp"
