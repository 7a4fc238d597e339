#pragma once

#include <array>
#include <vector>

#include "fast_towers/fast_towers.hpp"

namespace gpdref::detail {

/// The amplitudes in double of an input of a few waves. At x = ξ the sum over m does not depend on
/// ξ, so it is done once at each node, for a unit of each wave. That sum can be far longer than an
/// input's tower in double, and an input then takes only a few products. Threads may share it.
class FoldedTowers {
 public:
  /// By source, wave and block.
  struct Moments {
    std::vector<ComplexLanes> values;
    /// How many times noisier they are than those of one plain term.
    double noise = 1;
  };

  static bool serves(const Case& request);

  /// `sites` lie at x = ξ.
  FoldedTowers(const Case& request, const std::vector<Site>& sites,
               const AmplitudeParts<RoughComplex>& parts, const Leeway& leeway = {});

  [[nodiscard]] const NodeSet& nodes() const { return nodes_; }
  [[nodiscard]] bool passes(double pole) const { return pole <= to_double(gap_.left) + 1e-12; }
  [[nodiscard]] int waves() const { return waves_; }
  [[nodiscard]] int last_term() const { return last_term_; }

  [[nodiscard]] Moments zero_moments() const {
    return {std::vector<ComplexLanes>(1L * columns() * nodes_.blocks())};
  }
  [[nodiscard]] long position(int source, int wave, int block) const {
    return (1L * source * waves_ + wave) * nodes_.blocks() + block;
  }
  [[nodiscard]] Moments moments_of(const Case& request) const;

  /// The real and the imaginary part, over π, of the sum of the parts with these weights.
  [[nodiscard]] std::array<Estimate, 2> sum(const Moments& moments, int site, int scale,
                                            const std::array<double, 3>& weights,
                                            bool with_errors) const;

 private:
  /// What the contour, a passed pole and the last block add to the real or the imaginary part.
  struct SideSums {
    ComplexLanes contour;
    ComplexLanes pole;
    ComplexLanes last;
  };

  // In these three, `first` is the first fold of a scale and a rule.
  template <class Visitor>
  void for_each_product(const Moments& moments, int site, long first,
                        const std::array<double, 3>& weights, int block,
                        const Visitor& visit) const;
  [[nodiscard]] std::array<SideSums, 2> by_rule(const Moments& moments, int site, long first,
                                                const std::array<double, 3>& weights) const;
  [[nodiscard]] double size_of_sum(const Moments& moments, int site, long first,
                                   const std::array<double, 3>& weights) const;

  [[nodiscard]] int columns() const { return count_of(nodes_.sources()) * waves_; }
  [[nodiscard]] long first_fold(int scale, int part, int rule) const {
    return ((scale * 3L + part) * 2 + rule) * columns() * nodes_.blocks();
  }
  void fold_node(int block, int lane, const AmplitudeParts<RoughComplex>& parts);

  int waves_;
  int last_term_;
  Gap gap_;
  NodeSet nodes_;
  /// By scale: how many times the gap between the two rules counts as their error.
  std::vector<double> safeties_;
  /// The sums over m: by scale, part and rule, and then as Moments.
  std::vector<ComplexLanes> folds_;
  /// By site: the factor on the input gluon, and the kernels of the two sides by block.
  std::vector<double> gluon_weights_;
  std::vector<std::array<std::vector<ComplexLanes>, 2>> kernels_;
};

}  // namespace gpdref::detail
