#pragma once

#include "gpdref/model/tower_moments.hpp"
#include "input/input.hpp"
#include "numeric/double_double.hpp"

namespace gpdref::detail {

/// `tower_moments` in WideComplex. It falls back on Arb where that type has too few bits.
std::vector<WideComplex> wide_tower_moments(const DoubleDistribution& distribution, int parton,
                                            const Complex& n, int mmax);

/// `tower_moments` in double, at eight nodes. It allocates nothing.
class TermTower {
 public:
  TermTower(int parton, const ComplexLanes& n, int mmax) : parton_(parton), n_(n), mmax_(mmax) {}

  /// Adds a term of a double distribution.
  void add(double coefficient, double p, double q, double profile);
  /// Adds the W_m of all terms to `tower`, with their sizes before terms of opposite sign cancel.
  void add_to(TowerInDouble& tower) const;

 private:
  /// The W_m, with the negative terms taken times `sign`.
  [[nodiscard]] LaneTower summed(double sign) const;

  int parton_;
  ComplexLanes n_;
  int mmax_;
  /// The P_k of the positive terms and of the negative ones.
  std::array<std::array<ComplexTwofold, most_terms_in_double>, 2> moments_{};
  std::array<bool, 2> has_sign_{};
  double noise_ = 1;
};

}  // namespace gpdref::detail
