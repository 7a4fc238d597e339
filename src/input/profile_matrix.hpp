#pragma once

// The map from the Chebyshev moments of a forward density to the Legendre moments of its double
// distribution.

#include <span>
#include <vector>

#include "gpdref/qcd/channel.hpp"

namespace gpdref::detail {

/// Adds factor · ∫ y^p (1 − y)^q T_m(2y − 1) dy to sums[m], by Piessens and Branders' recurrence.
void add_chebyshev_moments(double factor, double p, double q, std::span<double> sums);

/// The row of each degree n holds the Chebyshev coefficients, in y, of P_n(y + ξ(1 − y)u) averaged
/// over the profile, and divided by y if n is odd. Both integrands are polynomials, so the rules
/// are exact.
std::vector<double> profile_matrix(const Indices& degrees, double xi, double b, int nodes);

}  // namespace gpdref::detail
