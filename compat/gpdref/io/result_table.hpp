#pragma once

// Forwards the path of release 1.1.

#include "gpdref/records/result_table.hpp"
#include "gpdref/solver/evolve.hpp"
