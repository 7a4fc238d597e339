#pragma once

#include "gpdref/model/double_distribution.hpp"

namespace gpdref {

/// Which part of O(x), the integral of a double distribution, is meant.
enum class Symmetry {
  none,  ///< O(x) itself
  even,  ///< O⁺ = ½[O(x) + O(ζ − x)]
  odd,   ///< O⁻ = ½[O(x) − O(ζ − x)]
};

/// The distribution at the symmetric point t, by direct integration, in the paper's normalisation.
/// Throws InputError where it is infinite.
template <InexactNumber T>
T direct_input(const DoubleDistribution& distribution, Symmetry symmetry, const Skewness& skewness,
               const Rational& t);

}  // namespace gpdref
