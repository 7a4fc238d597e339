#pragma once

#include <vector>

#include "gpdref/qcd/anomalous_dimensions.hpp"

namespace gpdref {

/// An eigenvalue γ^±_j of the one-loop matrix, with its projector P^±_j.
template <class T>
struct Eigenmode {
  T eigenvalue;
  Block<T> projector;
};

/// The modes + and − of the singlet, or the one mode of a quark that does not mix.
template <Number T>
std::vector<Eigenmode<T>> eigenmodes(const AnomalousDimensions<T>& gamma, int j);

}  // namespace gpdref
