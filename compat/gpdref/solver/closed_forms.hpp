#pragma once

// Forwards the path of release 1.1.

#include "gpdref/direct/closed_forms.hpp"
#include "gpdref/solver/evolve.hpp"
