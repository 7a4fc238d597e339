#pragma once

// Forwards the path of release 1.1.

#include "gpdref/options/case_options.hpp"
#include "gpdref/series/polynomials.hpp"
