#pragma once

#include "gpdref/model/double_distribution.hpp"

namespace gpdref {

/// The paper's φ_j(x, ζ) for the quark (parton 0) or the gluon (1): the distribution on 0 ≤ x ≤ ζ
/// whose conformal moment 𝒪_j is 1, and whose others vanish. Throws InputError at ζ = 0.
Rational partial_wave(int parton, int j, const Rational& zeta, const Rational& x);

}  // namespace gpdref
