#pragma once

#include <vector>

#include "towers/double/node_set.hpp"
#include "towers/part_kernels.hpp"

namespace gpdref::detail {

/// Nearer to ξ than this share of it, a point has the kernels of x = ξ.
inline constexpr double nearest_resolved = 1e-7;

/// What the moments of one parton are multiplied with at one point, weights included: by m, and
/// then by block. Below ξ the conjugate of the products with `minus` adds to those with `plus`.
struct TowerKernel {
  /// Of the observable.
  int part = 0;
  int parton = 0;
  int blocks = 0;
  std::vector<ComplexLanes> plus{};
  std::vector<ComplexLanes> minus{};
};

/// Those of the parts that the towers of `nodes` add to.
std::vector<TowerKernel> kernels_at(const NodeSet& nodes, const TowerPoint& point,
                                    const Observable& observable);

/// `factor` times the kernels at x = ξ, without their X^(−n−1) and the gluon's X, where X = ξ/2.
void waves_at_crossing(const ComplexDouble& n, const ComplexDouble& factor,
                       std::span<FastComplex> quarks, std::span<FastComplex> gluons);

}  // namespace gpdref::detail
