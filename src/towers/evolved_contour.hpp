#pragma once

#include <complex>
#include <span>
#include <vector>

#include "case/input_evolution.hpp"
#include "gpdref/case/case.hpp"
#include "towers/contour.hpp"
#include "towers/part_kernels.hpp"
#include "towers/partial_waves.hpp"
#include "towers/tower_point.hpp"

namespace gpdref::detail {

/// How finely one run resolves the contour. It runs at the working precision.
struct Resolution {
  Rational step;
  /// The contour ends where its nodes have fallen by this many bits.
  long tail_bits = 0;
  /// See `evolve_moments`.
  long tolerance_bits = 0;
  /// See `gap_of`.
  bool meets_poles = true;
};

/// The terms T_m of one value. Below ξ they are complex, and the value is the real part of their
/// sum.
struct Terms {
  /// Its position among the parts of the observable.
  int part;
  std::vector<Complex> values;
  RuleChanges changes;
};

/// The skewnesses at which the input gluon is normalised. That is the ξ of the points, or 0 and 1
/// if their normalisations differ, since the towers are then linear in ξ.
std::vector<Rational> normalisations_for(const Case& request, int sigma,
                                         std::span<const TowerPoint> points);

/// The evolved towers of one signature at the nodes of a contour. They depend on neither ξ nor x,
/// so they serve all points. Each scale at each momentum transfer counts as a scale of its own.
/// Threads may share it.
template <Multiprecision T>
class EvolvedContour {
 public:
  EvolvedContour(const Case& request, int sigma, std::span<const Rational> transfers,
                 const std::vector<TowerPoint>& points, const Resolution& resolution);

  /// The terms by scale, for each part that this signature adds to. `point` must be one of those
  /// that the constructor was given.
  [[nodiscard]] std::vector<std::vector<Terms>> terms(const TowerPoint& point,
                                                      const Observable& observable) const;
  [[nodiscard]] int node_count() const { return count_of(nodes_); }

 private:
  struct Node : Contour::Node {
    /// By normalisation of the gluon, scale and m.
    std::vector<std::vector<std::vector<Doublet<T>>>> towers;
    PartialWaves<T> waves;
    /// log₂ of the largest W_m, by m.
    std::vector<double> sizes;
    NodeShares<T> shares;
    T spin = T(n);
    std::complex<double> place = rounded(n);
    double log_weight = upper(weight).log2();
  };

  /// Its entries run by node, and then by m.
  using Kernel = PartKernel<T>;
  struct NodeSums;

  [[nodiscard]] Node evolved(const EvolvedInput<T>& evolution, Contour::Node node, int mmax,
                             bool is_pole) const;
  [[nodiscard]] int nodes_needed(const TowerPoint& point) const;
  /// The sums over some nodes, by scale and kernel.
  [[nodiscard]] std::vector<NodeSums> sums_over(std::span<const Node> nodes, bool is_pole,
                                                const std::vector<KernelArgument<T>>& arguments,
                                                const TowerPoint& point,
                                                const Observable& observable) const;
  /// Adds consecutive nodes, whose kernels are in `kernel`. The index of the first is a multiple of
  /// four, so that the coarser rules can be told apart.
  void add_nodes(NodeSums& sums, std::span<const Node> nodes, const Kernel& kernel, int scale,
                 const TowerPoint& point) const;

  int sigma_;
  int partons_;
  long tail_bits_;
  bool only_at_crossing_;
  /// See `normalisations_for`.
  std::vector<Rational> normalisations_;
  std::vector<Node> nodes_;
  std::optional<Node> passed_pole_;
};

}  // namespace gpdref::detail
