#pragma once

// Forwards the path of release 1.1.

#include "gpdref/fast/evolver.hpp"
#include "gpdref/series/polynomials.hpp"
