// With X = (x + R)/2, R = ±√(x² − ξ²) and v = ξ/X, the kernels of towers/partial_waves.cpp are
//   ξ^(−n−1) G_j = X^(−n−1) v^2m g_j,    g_j = √(R/X) ₂F₁(3/2, −1/2; j + 5/2; −ξ²/4RX).
// Unlike G_j, g_j stays within the range of a double at every ξ. They are written again for
// speed: a table with them is two hundred times faster than with Arb (docs/performance.md).

#include "towers/double/tower_kernel.hpp"

#include <array>
#include <numbers>

#include "towers/partial_waves.hpp"

namespace gpdref::detail {
namespace {

/// The kernels of one point on one branch.
class WavesInDouble {
 public:
  WavesInDouble(const TowerPoint& point, Branch branch) : mmax_(point.mmax) {
    const double x = to_double(point.x);
    const double xi = to_double(point.xi);
    const double gap = to_double((point.x - point.xi) / std::max(point.x, point.xi));
    const double size = std::max(x, xi) * std::sqrt(std::abs(gap) * (2 - std::abs(gap)));
    const ComplexDouble root = std::abs(gap) < nearest_resolved ? ComplexDouble()
                               : gap > 0                        ? ComplexDouble(size)
                                         : ComplexDouble(0, branch == Branch::plus ? -size : size);
    is_real_ = gap > 0;
    reach_ = root == 0.0 ? xi / 2 : (x + root) / 2.0;
    // Near x = 1 the spins are large, and would multiply the rounding of X.
    log_reach_ = is_real_ && root != 0.0 ? point.log_reach * std::numbers::ln2 : std::log(reach_);
    ratio_squared_ = times(xi / reach_, xi / reach_);
    share_ = root / reach_;
    if (root != 0.0) argument_ = -ratio_squared_ / (4.0 * share_);
  }

  /// `factor` times the kernels at n. `gluons` may be empty.
  void operator()(const ComplexDouble& n, const ComplexDouble& factor,
                  std::span<FastComplex> quarks, std::span<FastComplex> gluons) const {
    ComplexDouble power = times(factor, std::exp(times(-(n + 1.0), log_reach_)));
    if (share_ == 0.0) {
      waves_at_crossing(n, power, quarks, gluons);
      for (FastComplex& gluon : gluons) gluon.value *= reach_.real();
      return;
    }
    std::array<ComplexDouble, 2 * fast_mmax + 3> g;  // at n − 1, n, n + 1, …
    by_recurrence(n, g);
    for (int m = 0; m <= mmax_; ++m, power = times(power, ratio_squared_)) {
      quarks[m].value = times(power, g[2 * m + 1]);
      if (gluons.empty()) continue;
      const ComplexDouble j = n + 2.0 * m;
      const ComplexDouble lambda = over(times(j, j + 1.0), times(2.0 * j + 3.0, 2.0 * j + 5.0));
      gluons[m].value = times(times(power, reach_),
                              g[2L * m] - times(times(lambda, ratio_squared_), g[2 * m + 2]));
    }
  }

 private:
  [[nodiscard]] ComplexDouble by_series(const ComplexDouble& j, long terms) const {
    ComplexDouble sum = 1;
    for (long k = terms - 1; k >= 0; --k) {
      const auto index = static_cast<double>(k);
      sum = 1.0 + times(sum, over(argument_ * ((index + 1.5) * (index - 0.5) / (index + 1)),
                                  j + (index + 2.5)));
    }
    return times(sum, std::sqrt(share_));
  }

  void by_recurrence(const ComplexDouble& n, std::span<ComplexDouble> g) const {
    const auto [top, terms] =
        series_start(n, 2L * mmax_, std::log2(std::abs(argument_) + 1e-300), is_real_, 1000000)
            .value();
    ComplexDouble above = by_series(n + static_cast<double>(top + 1), terms);
    ComplexDouble current = by_series(n + static_cast<double>(top), terms);
    // In differences, or near ξ the rounding would grow like the square of the steps.
    ComplexDouble difference = current - above;
    for (long i = top; i >= 0; --i) {
      const ComplexDouble twice_j = 2.0 * (n + static_cast<double>(i + 1));
      difference = times(0.25 * ratio_squared_,
                         difference + over(3.0 * above, times(twice_j + 1.0, twice_j + 3.0)));
      const ComplexDouble below = current + difference;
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
  ComplexDouble reach_;
  ComplexDouble log_reach_;
  ComplexDouble ratio_squared_;
  ComplexDouble share_;
  ComplexDouble argument_;
};

}  // namespace

// There v² = 4 and g_j = 2Γ(j + 5/2)/(√π Γ(j + 3)), and the gluon's is 4/(j + 3) of that.
void waves_at_crossing(const ComplexDouble& n, const ComplexDouble& factor,
                       std::span<FastComplex> quarks, std::span<FastComplex> gluons) {
  ComplexDouble wave = times(factor, beta_at(n + 2.5, 0.5) * (2 / std::numbers::pi));
  for (int m = 0; m < count_of(quarks); ++m) {
    const ComplexDouble j = n + 2.0 * m;
    quarks[m].value = wave;
    if (!gluons.empty()) gluons[m].value = over(4.0 * wave, j + 3.0);
    wave = times(wave, over(4.0 * times(j + 2.5, j + 3.5), times(j + 3.0, j + 4.0)));
  }
}

std::vector<TowerKernel> kernels_at(const NodeSet& nodes, const TowerPoint& point,
                                    const Observable& observable) {
  const int blocks = nodes.blocks_for(point);
  const bool is_below = point.is_below() && to_double(1 - point.x / point.xi) >= nearest_resolved;
  const long width = point.mmax + 1;
  std::vector<TowerKernel> kernels =
      zero_kernels<ComplexLanes>(observable, nodes.partons(), blocks, point.mmax, is_below);

  const WavesInDouble plus(point, Branch::plus);
  const WavesInDouble minus(point, Branch::minus);
  const long branches = is_below ? 2 : 1;
  std::vector<FastComplex> at_node(kernels.size() * branches * width);
  const auto room = [&](int part, Branch branch) {
    const long kernel = std::ranges::find(kernels, part, &TowerKernel::part) - kernels.begin();
    if (kernel == count_of(kernels)) return std::span<FastComplex>();
    return std::span(at_node).subspan(
        (kernel * branches + (branch == Branch::plus ? 0 : 1)) * width, width);
  };
  nodes.for_each_node_of(blocks, [&](int block, int lane, const ComplexDouble& n,
                                     const NodeShares<FastComplex>& shares) {
    const auto waves = [&](Branch branch, const FastComplex& factor, std::span<FastComplex> quarks,
                           std::span<FastComplex> gluons) {
      (branch == Branch::plus ? plus : minus)(n, factor.value, quarks, gluons);
    };
    form_kernels(observable, FastComplex(n), shares, is_below, waves, room);
    auto next = at_node.begin();
    for (TowerKernel& kernel : kernels) {
      for (std::vector<ComplexLanes>* branch : {&kernel.plus, &kernel.minus}) {
        for (long at = block; at < count_of(*branch); at += blocks)
          (*branch)[at].set(lane, std::exchange(*next++, {}).value);
      }
    }
  });
  return kernels;
}

}  // namespace gpdref::detail
