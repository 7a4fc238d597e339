#pragma once

#include "gpdref/model/tower_moments.hpp"
#include "numeric/wide_complex.hpp"

namespace gpdref::detail {

/// `tower_moments` in the type of a fixed width, through Arb where that is too narrow.
std::vector<WideComplex> wide_tower_moments(const DoubleDistribution& distribution, int parton,
                                            const Complex& n, int mmax);

}  // namespace gpdref::detail
