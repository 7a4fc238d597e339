#pragma once

// Forwards the path of release 1.1.

#include "gpdref/records/operator_file.hpp"
#include "gpdref/series/polynomials.hpp"
