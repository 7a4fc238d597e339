#pragma once

#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/model/tower_moments.hpp"

namespace gpdref {

/// W_0(n) … W_mmax(n) of the quark and the gluon; see model/tower_moments.hpp.
using Tower = std::vector<Doublet<Complex>>;

/// The evolved tower at each scale of the case, as an enclosure at the working precision. It is
/// that of the part of the case with the signature `sigma`: +1 for odd j, and −1 for even j. `xi`
/// enters only through the paper's normalisation of the input gluon. Throws InputError on a bad
/// case, or on an input that is no formula.
std::vector<Tower> evolved_tower(const Case& request, int sigma, const Complex& n, int mmax,
                                 const Rational& xi = 0);

}  // namespace gpdref
