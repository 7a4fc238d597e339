#pragma once

#include <cfloat>
#include <functional>
#include <numbers>
#include <span>
#include <vector>

#include "case/tower_evolution.hpp"
#include "gpdref/case/limits.hpp"
#include "towers/contour.hpp"
#include "towers/part_kernels.hpp"
#include "towers/tower_point.hpp"

namespace gpdref::detail {

inline constexpr long integration_bits = DBL_MANT_DIG + 3;
inline constexpr int fast_mmax = limits::mmax_in_fast;
static_assert(fast_mmax + 1 == most_terms_in_double);

/// Room for inputs other than that of the case, such as those a fit tries on the same contours.
struct Leeway {
  /// The contours pass to the right of this pole, and of the case's own, by the margin.
  Rational pole = -1;
  Rational margin = 0;
  /// How much higher than the case's own a power of 1 − x may be.
  double steeper = 0;
};

/// The gap for the contour of one signature, moved to the right by the leeway.
inline Gap gap_with(const Leeway& leeway, const Case& request, int sigma) {
  return gap_beyond(std::max(rightmost_pole(request, sigma), leeway.pole) + leeway.margin, sigma);
}

/// A sum over the nodes of a contour, with the lanes kept apart.
struct ContourSum {
  ComplexLanes contour{};
  ComplexLanes pole{};
  /// What the latest block has added.
  ComplexLanes last{};

  [[gnu::always_inline]] void add_last(bool is_pole) { (is_pole ? pole : contour) += last; }

  // The mirror image of each node doubles the real part, or below ξ the whole.
  [[nodiscard]] ComplexDouble total() const {
    return 2.0 * ((part(0) + part(2)) + (part(1) + part(3)) + pole.at(0));
  }

  /// Adds this sum to the changes of the rule. `size` is the sum of the sizes of its products.
  void add_to(RuleChanges& changes, double size) const {
    changes.second += Magnitude(2 * (part(0) + part(2) - part(1) - part(3)).real());
    changes.fourth += Magnitude(4 * (part(0) - part(2)).real());
    changes.last_node += Magnitude(2 * std::abs(last.at(lane_count - 1)));
    changes.size += Magnitude(2 * size);
  }

 private:
  /// The sum over the nodes k with this remainder modulo 4.
  [[nodiscard]] ComplexDouble part(int remainder) const {
    return contour.at(remainder) + contour.at(remainder + 4);
  }
};

/// The towers of one signature on one contour, in double. It is the second form of EvolvedContour,
/// and exists for speed: it stores the nodes side by side in the lanes of vector registers, and can
/// keep the evolution as matrices, so that a fit evolves each new input without allocating. Arrays
/// of ComplexLanes run over m and then over the blocks of nodes. A pole that the contour has passed
/// has the first block to itself.
class NodeSet {
 public:
  /// It serves `points`, with their `mmax`. `request` must be valid.
  NodeSet(const Case& request, int sigma, const Gap& gap, std::span<const TowerPoint> points,
          const Leeway& leeway);

  /// Forms the evolution as a matrix at each node, which pays from about fifty inputs on.
  void keep_operators();

  [[nodiscard]] int sigma() const { return sigma_; }
  [[nodiscard]] int partons() const { return partons_; }
  /// Whether quark and gluon mix on the way to this scale. The mixing is a difference of two modes,
  /// so however short the way, each parton gets the rounding of the other.
  [[nodiscard]] bool mixes(int scale) const { return mixes_[scale]; }
  [[nodiscard]] double quadrature_error(const RuleChanges& changes) const {
    return detail::quadrature_error(changes, step_, growth_).to_double();
  }
  [[nodiscard]] const std::vector<Source>& sources() const { return evolution_.sources(); }
  [[nodiscard]] const TowerOperator<FastComplex>& evolution() const { return evolution_; }
  [[nodiscard]] int blocks() const { return count_of(spins_); }
  [[nodiscard]] int pole_blocks() const { return pole_blocks_; }
  /// The number of blocks that a point needs, the pole's included.
  [[nodiscard]] int blocks_for(const TowerPoint& point) const;
  [[nodiscard]] const ComplexLanes& spins(int block) const { return spins_[block]; }
  /// Calls `visit(block, lane, n, shares)` at the nodes of the first blocks.
  template <class Visitor>
  void for_each_node_of(int blocks, const Visitor& visit) const {
    const PrecisionScope scope(DBL_MANT_DIG + 2);
    for (int block = 0; block < blocks; ++block) {
      for (int lane = 0; lane < (block < pole_blocks_ ? 1 : lane_count); ++lane)
        visit(block, lane, spins_[block].at(lane), shares_[block][lane]);
    }
  }

  using Spins = TowerOperator<FastComplex>::Spins;
  /// Calls `visit(block, lane, spins)` at every node in parallel, for towers that end at `mmax`.
  void for_each_node(int mmax, const std::function<void(int, int, const Spins&)>& visit) const;

  /// The number of ComplexLanes that `evolve` needs.
  [[nodiscard]] long workspace_size() const {
    return tower_size() * (count_of(sources()) + 2L * scales_ * count_of(gluon_weights_)) +
           blocks();
  }
  using Former = std::function<TowerInDouble(const Source&, const ComplexLanes& n, int mmax)>;
  /// With operators, `scales` may name the only ones that are wanted.
  void evolve(const Former& form, ComplexLanes* workspace, std::span<const int> scales) const;

  /// An evolved tower in such a workspace. With the paper's gluon it is linear in ξ.
  struct Evolved {
    const ComplexLanes* moments;
    /// The tower at ξ = 1, if `moments` is the one at ξ = 0.
    const ComplexLanes* at_one;
    long stride;
    /// A flavour is a difference of sectors, whose size sets its rounding. These are the positions
    /// of their inputs in `workspace`.
    std::span<const long> cancelled;
    /// The position of the other parton's input, if the evolution `mixes`.
    std::optional<long> mixed_in;
    const ComplexLanes* spins;
    const ComplexLanes* workspace;
    /// By block, in the real parts: the noise of the noisiest source.
    const ComplexLanes* noise;
  };
  [[nodiscard]] Evolved evolved(const ComplexLanes* workspace, int scale, int parton) const;

 private:
  [[nodiscard]] long tower_size() const { return (mmax_ + 1L) * blocks(); }
  [[nodiscard]] long position(int variant, int scale, int parton) const {
    return tower_size() * (count_of(sources()) + (variant * scales_ + scale) * 2L + parton);
  }
  [[nodiscard]] long noise_position() const { return workspace_size() - blocks(); }
  [[nodiscard]] long operator_position(int block, int scale, int source, int parton) const;
  void evolve_node_by_node(ComplexLanes* workspace) const;
  void apply_operators(ComplexLanes* workspace, int scale) const;

  TowerOperator<FastComplex> evolution_;
  int sigma_;
  int partons_;
  int scales_;
  int mmax_;
  /// How far below its diagonal the evolution reaches.
  int band_;
  /// See `steepest_power` and `growth_across_strip`.
  double steepest_;
  double growth_;
  Rational step_;
  Contour contour_;
  int pole_blocks_;

  std::vector<long> cancelled_;
  std::vector<bool> mixes_;
  /// The factors on the input gluon: at the one ξ of the points, or else at 0 and 1.
  std::vector<double> gluon_weights_;
  std::vector<ComplexLanes> spins_;
  std::vector<std::array<NodeShares<FastComplex>, lane_count>> shares_;
  std::vector<ComplexLanes> operators_;
};

}  // namespace gpdref::detail
