#pragma once

// Forwards the path of release 1.1.

#include "gpdref/series/polynomials.hpp"
#include "gpdref/verify/verify.hpp"
