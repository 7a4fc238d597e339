// With X = (x + R)/2, R = ±√(x² − ξ²) and v = ξ/X, the kernels of towers/partial_waves.cpp are
//   ξ^(−n−1) G_j = X^(−n−1) v^2m g_j,    g_j = √(R/X) ₂F₁(3/2, −1/2; j + 5/2; −ξ²/4RX).
// Unlike G_j, g_j stays within the range of a double at every ξ. They are written again for
// speed: a table with them is two hundred times faster than with Arb (docs/performance.md).

#include "fast_towers/tower_kernel.hpp"

#include <array>
#include <numbers>

#include "towers/partial_waves.hpp"

namespace gpdref::detail {
namespace {

using PlainTower = std::array<Doublet<Plain>, fast_mmax + 1>;

/// The kernels of one site on one branch.
class RoughWaves {
 public:
  RoughWaves(const Site& site, Branch branch) : mmax_(site.mmax) {
    const double x = to_double(site.x);
    const double xi = to_double(site.xi);
    const double gap = to_double((site.x - site.xi) / std::max(site.x, site.xi));
    const double size = std::max(x, xi) * std::sqrt(std::abs(gap) * (2 - std::abs(gap)));
    const Plain root = std::abs(gap) < nearest_resolved ? Plain()
                       : gap > 0                        ? Plain(size)
                                 : Plain(0, branch == Branch::plus ? -size : size);
    is_real_ = gap > 0;
    reach_ = root == 0.0 ? xi / 2 : (x + root) / 2.0;
    log_reach_ = std::log(reach_);
    ratio_squared_ = times(xi / reach_, xi / reach_);
    share_ = root / reach_;
    if (root != 0.0) argument_ = -ratio_squared_ / (4.0 * share_);
  }

  /// `factor` times the kernels at n.
  void operator()(const Plain& n, const Plain& factor, PlainTower& waves) const {
    std::array<Plain, 2 * fast_mmax + 3> g;  // at n − 1, n, n + 1, …
    if (share_ == 0.0) {
      at_crossing(n, g);
    } else {
      by_recurrence(n, g);
    }
    Plain power = times(factor, std::exp(times(-(n + 1.0), log_reach_)));
    for (int m = 0; m <= mmax_; ++m) {
      const Plain j = n + 2.0 * m;
      const Plain lambda = over(times(j, j + 1.0), times(2.0 * j + 3.0, 2.0 * j + 5.0));
      const Plain gluon = share_ == 0.0
                              ? over(4.0 * g[2 * m + 1], j + 3.0)
                              : g[2L * m] - times(times(lambda, ratio_squared_), g[2 * m + 2]);
      waves[m] = {times(power, g[2 * m + 1]), times(times(power, reach_), gluon)};
      power = times(power, ratio_squared_);
    }
  }

 private:
  /// g_j = 2Γ(j + 5/2)/(√π Γ(j + 3)), and the gluon's is 4/(j + 3) of that.
  void at_crossing(const Plain& n, std::span<Plain> g) const {
    g[1] = beta_at(n + 2.5, 0.5) * (2 / std::numbers::pi);
    for (int i = 1; i <= 2 * mmax_; ++i) g[i + 1] = times(g[i], over(n + (i + 1.5), n + (i + 2.0)));
  }

  [[nodiscard]] Plain by_series(const Plain& j, long terms) const {
    Plain sum = 1;
    for (long k = terms - 1; k >= 0; --k) {
      const auto index = static_cast<double>(k);
      sum = 1.0 + times(sum, over(argument_ * ((index + 1.5) * (index - 0.5) / (index + 1)),
                                  j + (index + 2.5)));
    }
    return times(sum, std::sqrt(share_));
  }

  void by_recurrence(const Plain& n, std::span<Plain> g) const {
    const auto [top, terms] =
        series_start(n, 2L * mmax_, std::log2(std::abs(argument_) + 1e-300), is_real_, 1000000)
            .value();
    Plain above = by_series(n + static_cast<double>(top + 1), terms);
    Plain current = by_series(n + static_cast<double>(top), terms);
    // In differences, or near ξ the rounding would grow like the square of the steps.
    Plain difference = current - above;
    for (long i = top; i >= 0; --i) {
      const Plain twice_j = 2.0 * (n + static_cast<double>(i + 1));
      difference = times(0.25 * ratio_squared_,
                         difference + over(3.0 * above, times(twice_j + 1.0, twice_j + 3.0)));
      const Plain below = current + difference;
      if (i <= 2L * mmax_) {
        g[i + 2] = above;
        g[i + 1] = current;
        g[i] = below;
      }
      above = std::exchange(current, below);
    }
  }

  int mmax_;
  bool is_real_;
  /// X, ln X, v², R/X, and the argument of the series.
  Plain reach_;
  Plain log_reach_;
  Plain ratio_squared_;
  Plain share_;
  Plain argument_;
};

/// Calls visit(block, lane, n, weight) at the nodes that a site needs.
template <class Visitor>
void for_each_node_of(const NodeSet& nodes, int blocks, const Visitor& visit) {
  const PrecisionScope scope(DBL_MANT_DIG + 2);
  for (int block = 0; block < blocks; ++block) {
    for (int lane = 0; lane < (block < nodes.pole_blocks() ? 1 : lane_count); ++lane)
      visit(block, lane, nodes.spins(block).at(lane), nodes.weights(block).at(lane));
  }
}

}  // namespace

std::vector<TowerKernel> distribution_kernels(const NodeSet& nodes, const Site& site) {
  const int blocks = nodes.blocks_for(site);
  const bool is_below = site.is_below() && to_double(1 - site.x / site.xi) >= nearest_resolved;
  const std::size_t size = (site.mmax + 1L) * blocks;
  std::vector<TowerKernel> kernels;
  kernels.reserve(nodes.partons());
  for (int parton = 0; parton < nodes.partons(); ++parton)
    kernels.push_back({parton, blocks, std::vector<ComplexLanes>(size),
                       std::vector<ComplexLanes>(is_below ? size : 0)});
  const RoughWaves plus(site, Branch::plus);
  const RoughWaves minus(site, Branch::minus);
  PlainTower waves;
  for_each_node_of(nodes, blocks, [&](int block, int lane, const Plain& n, const Plain& weight) {
    const auto store = [&](std::vector<ComplexLanes> TowerKernel::*branch) {
      for (TowerKernel& kernel : kernels) {
        for (int m = 0; m <= site.mmax; ++m)
          (kernel.*branch)[m * blocks + block].set(lane, waves[m][kernel.parton]);
      }
    };
    const bool is_pole = block < nodes.pole_blocks();
    if (is_pole && !is_below) return;
    const Plain turn = is_below && !is_pole ? nodes.turned(n) : Plain();
    plus(n, over(weight, 1.0 + turn), waves);
    store(&TowerKernel::plus);
    if (turn == 0.0) return;
    minus(n, over(times(weight, turn), 1.0 + turn), waves);
    store(&TowerKernel::minus);
  });
  return kernels;
}

std::vector<TowerKernel> amplitude_kernels(const NodeSet& nodes, const Site& site,
                                           const AmplitudeParts<RoughComplex>& parts) {
  const int blocks = nodes.blocks_for(site);
  const RoughWaves at_crossing(site, Branch::plus);
  std::vector<TowerKernel> kernels;
  PlainTower waves;
  for_each_node_of(nodes, blocks, [&](int block, int lane, const Plain& n, const Plain& weight) {
    at_crossing(n, weight, waves);
    const bool is_pole = block < nodes.pole_blocks();
    const Plain turn = is_pole ? Plain() : nodes.turned(n);
    const std::array<Plain, 2> sides{over(Plain(0, 1) * (1.0 - turn), 1.0 + turn), is_pole ? 0 : 1};
    const auto all = parts(RoughComplex(n), site.mmax);
    for (int i = 0; i < 2 * count_of(all); ++i) {
      if (i == count_of(kernels))
        kernels.push_back(
            {all[i / 2].parton, blocks, std::vector<ComplexLanes>((site.mmax + 1L) * blocks)});
      for (int m = 0; m <= site.mmax; ++m)
        kernels[i].plus[m * blocks + block].set(
            lane, times(times(waves[m].quark, all[i / 2].coefficients[m].value), sides.at(i % 2)));
    }
  });
  return kernels;
}

}  // namespace gpdref::detail
