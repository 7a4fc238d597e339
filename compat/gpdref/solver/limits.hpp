#pragma once

// Forwards the path of release 1.1.

#include "gpdref/case/limits.hpp"
#include "gpdref/series/cost.hpp"
#include "gpdref/series/polynomials.hpp"
