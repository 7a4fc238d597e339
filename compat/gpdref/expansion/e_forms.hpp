#pragma once

// Forwards the path of release 1.1.

#include "gpdref/series/e_forms.hpp"
