#pragma once

// Forwards the path of release 1.1.

#include "gpdref/compare/compare.hpp"
#include "gpdref/options/table_option.hpp"
