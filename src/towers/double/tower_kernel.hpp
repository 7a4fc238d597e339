#pragma once

#include <vector>

#include "towers/double/node_set.hpp"
#include "towers/part_kernels.hpp"

namespace gpdref::detail {

/// Nearer to ξ than this share of it, a point has the kernels of x = ξ.
inline constexpr double nearest_resolved = 1e-7;

/// Its entries run by m, and then by block of nodes.
using TowerKernel = PartKernel<ComplexLanes>;

/// The kernels at a point, for each part that the towers of `nodes` add to.
std::vector<TowerKernel> kernels_at(const NodeSet& nodes, const TowerPoint& point,
                                    const Observable& observable);

/// `factor` times the kernels at x = ξ, without their X^(−n−1) and the gluon's X, where X = ξ/2.
void waves_at_crossing(const ComplexDouble& n, const ComplexDouble& factor,
                       std::span<FastComplex> quarks, std::span<FastComplex> gluons);

}  // namespace gpdref::detail
