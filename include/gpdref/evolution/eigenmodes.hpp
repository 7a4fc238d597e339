#pragma once

#include <vector>

#include "gpdref/qcd/anomalous_dimensions.hpp"

namespace gpdref {

/// An eigenvalue γ^±_j of the one-loop matrix, with its projector P^±_j.
template <class T>
struct Eigenmode {
  T eigenvalue;        ///< γ^±_j; at LO the mode scales like (a0/a)^(γ/β0).
  Block<T> projector;  ///< P^±_j; γ⁽⁰⁾_j is the sum of γ^±_j P^±_j.
};

/// The modes + and − of the singlet, or the one mode of a quark that does not mix.
template <Number T>
std::vector<Eigenmode<T>> eigenmodes(const AnomalousDimensions<T>& gamma, int j);

}  // namespace gpdref
