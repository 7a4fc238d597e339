#pragma once

// Forwards the path of release 1.1.

#include "gpdref/case/case.hpp"
#include "gpdref/series/polynomials.hpp"
