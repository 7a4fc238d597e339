#pragma once

// Forwards the path of release 1.1.

#include "gpdref/tabulate/tabulate_options.hpp"
