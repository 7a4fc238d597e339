#pragma once

#include "gpdref/case/limits.hpp"

namespace gpdref {

/// The bits that cancellation is predicted to take from a series of degree `nmax`.
long predicted_lost_bits(const Case& request, int nmax);

/// The work of a series of degree `nmax`.
Cost estimated_cost(const Case& request, int nmax);

}  // namespace gpdref
