#pragma once

// The monic conformal moment M_j(ξ) = ∫₀¹ (x^J + lower powers of x) H(x, ξ) dx, with J = j for the
// quark and j − 1 for the gluon, is a polynomial in ξ². W_m(n) is its coefficient of ξ^2m at
// j = n + 2m. Evolution mixes only the W_m of one n, which may be complex: they are a tower.

#include <vector>

#include "gpdref/model/double_distribution.hpp"
#include "gpdref/numeric/complex.hpp"

namespace gpdref {

/// W_0(n) … W_mmax(n) of the quark (parton 0) or the gluon (1). They hold for every ξ.
std::vector<Complex> tower_moments(const DoubleDistribution& distribution, int parton,
                                   const Complex& n, int mmax);

}  // namespace gpdref
