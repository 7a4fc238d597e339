#pragma once

// Forwards the path of release 1.1.

#include "gpdref/options/table_option.hpp"
#include "gpdref/tables/table_reader.hpp"
