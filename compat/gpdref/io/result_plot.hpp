#pragma once

// Forwards the path of release 1.1.

#include "gpdref/plot/result_plot.hpp"
#include "gpdref/solver/evolve.hpp"
