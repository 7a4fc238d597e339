#pragma once

#include <vector>

#include "fast_towers/node_set.hpp"
#include "towers/evolved_contour.hpp"

namespace gpdref::detail {

/// Nearer to ξ than this share of it, a site has the kernels of x = ξ.
inline constexpr double nearest_resolved = 1e-7;

/// What the moments of one parton are multiplied with at one site, weights included: by m, and then
/// by block. Below ξ the conjugate of the products with `minus` adds to those with `plus`.
struct TowerKernel {
  int parton = 0;
  int blocks = 0;
  std::vector<ComplexLanes> plus{};
  std::vector<ComplexLanes> minus{};
};

/// Those of towers/evolved_contour.cpp, for each parton of `nodes`.
std::vector<TowerKernel> distribution_kernels(const NodeSet& nodes, const Site& site);

/// For each part of an amplitude, that of its real part and then that of its imaginary part.
std::vector<TowerKernel> amplitude_kernels(const NodeSet& nodes, const Site& site,
                                           const AmplitudeParts<RoughComplex>& parts);

}  // namespace gpdref::detail
