#pragma once

// The three couplings of LHAPDF 6.5, in double. They go to more loops than our evolution, and serve
// only to find a set's own α_s at the input scale.

#include <array>
#include <vector>

#include "gpdref/qcd/flavour_scheme.hpp"

namespace gpdref::detail {

inline constexpr int most_lhapdf_loops = 5;

/// Interpolates α_s in a table of rising Q, in which a threshold stands twice.
double interpolated_alphas(const std::vector<Rational>& q, const std::vector<Rational>& alphas,
                           const Rational& q2);

/// The expansion in 1/ln(Q²/Λ²), at one loop or more.
double expanded_alphas(double lambda, int nf, int loops, double q2);

/// Solves the equation along some legs. `masses2` has m² of charm, bottom and top for the matching.
double solved_alphas(double alphas, const std::vector<Leg>& legs, int loops,
                     const std::array<double, 3>& masses2);

}  // namespace gpdref::detail
