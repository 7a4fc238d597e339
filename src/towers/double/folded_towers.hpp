#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <vector>

#include "towers/double/fast_towers.hpp"

namespace gpdref::detail {

/// An observable at x = ξ in double, for an input of a few waves. There the sum over m does not
/// depend on ξ, so it is done once at each node, for a unit of each wave. That sum can be far
/// longer than an input's tower in double, and an input then takes only a few products. Threads may
/// share it.
class FoldedTowers {
 public:
  /// By source, wave and block.
  struct Moments {
    std::vector<ComplexLanes> values;
    /// How many times noisier they are than those of one plain term.
    double noise = 1;
  };

  static bool serves(const Case& request);

  /// A factor for each list of the observable.
  using Factors = boost::container::small_vector<double, 8>;
  /// A sum of the lists, and the results to which its dispersive and its absorptive side add.
  struct Reading {  // NOLINT(bugprone-exception-escape): a small_vector may allocate in a move
    Factors factors;
    std::array<std::vector<int>, 2> results{};
  };

  FoldedTowers(const Case& request, const Observable& observable, const ServedPoints& served,
               const Leeway& leeway = {});

  /// The fewest readings that give these mixtures of the parts.
  static std::vector<Reading> readings_of(const Observable& observable,
                                          const std::vector<std::vector<double>>& mixtures);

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

  /// Calls `add(result, estimate)` with what each reading adds to its results.
  template <class Add>
  void read(const Moments& moments, int point, int scale, std::span<const Reading> readings,
            const Add& add) const {
    for (const Reading& reading : readings) {
      const std::array<Estimate, 2> sides = sum(moments, point, scale, reading.factors);
      for (int side = 0; side < 2; ++side) {
        for (const int result : reading.results.at(side)) add(result, sides.at(side));
      }
    }
  }

 private:
  [[nodiscard]] std::array<Estimate, 2> sum(const Moments& moments, int point, int scale,
                                            Factors weights) const;
  // In these two, `first` is the first fold of a scale and a rule.
  [[nodiscard]] std::array<ContourSum, 2> by_rule(const Moments& moments, int point, long first,
                                                  const Factors& weights) const;
  /// By list: the size of all its products.
  [[nodiscard]] Factors sizes_of_lists(const Moments& moments, int point, long first) const;

  [[nodiscard]] int columns() const { return count_of(nodes_.sources()) * waves_; }
  [[nodiscard]] long first_fold(int scale, int list, int rule) const {
    return ((1L * scale * lists_ + list) * 2 + rule) * columns() * nodes_.blocks();
  }
  void fold_node(int block, int lane, const NodeSet::Spins& spins, const Observable& observable);

  int lists_;
  int waves_;
  int last_term_;
  Gap gap_;
  NodeSet nodes_;
  /// By scale: how many times the gap between the two rules counts as their error.
  std::vector<double> safeties_;
  /// The sums over m: by scale, list and rule, and then as Moments.
  std::vector<ComplexLanes> folds_;
  /// By point: the factor on the input gluon, those on the lists, and the kernels of the two sides
  /// by block.
  std::vector<double> gluon_weights_;
  std::vector<Factors> point_factors_;
  std::vector<std::array<std::vector<ComplexLanes>, 2>> kernels_;
};

}  // namespace gpdref::detail
