#pragma once

#include <vector>

#include "gpdref/model/double_distribution.hpp"

namespace gpdref {

/// The paper's 𝒪_j at position j; zero at a j that does not occur.
template <class T>
using ConformalMoments = std::vector<Doublet<T>>;

/// The index ν of a parton's Gegenbauer polynomials: 3/2 for the quark (0), 5/2 for the gluon (1).
/// The moment 𝒪_j has the degree j − parton.
inline Rational gegenbauer_index(int parton) { return {3 + 2 * parton, 2}; }

/// The polynomial degrees that belong to the conformal indices of a parton.
Indices degrees_of(const Indices& indices, int parton);

/// ∫ tⁿ O(x) dx at position n, for n among `powers`, in closed form.
template <Number T>
std::vector<T> power_moments(const DoubleDistribution& distribution, const Rational& xi,
                             const Indices& powers);

/// ∫ ζⁿ C^ν_n(2x/ζ − 1) O(x) dx at position n, for n among `degrees`, from the power moments.
template <Number T>
std::vector<T> gegenbauer_moments(const std::vector<T>& power_moments, int parton,
                                  const Skewness& skewness, const Indices& degrees);

/// The conformal moments of a quark and a gluon distribution; the gluon's may be empty.
template <Number T>
ConformalMoments<T> conformal_moments(const Doublet<DoubleDistribution>& input,
                                      const Skewness& skewness, const Indices& indices);

}  // namespace gpdref
