#pragma once

#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"

namespace gpdref {

/// The matrices d_jk and g_jk of appendix B. g has no QG entry.
template <class T>
struct ConformalAnomaly {
  T d;
  T g_qq;
  T g_gq;
  T g_gg;
};

/// The anomalous dimensions of the conformal moments, in the paper's normalisation.
template <class T>
class AnomalousDimensions {
 public:
  /// Throws InputError at the singlet's pole j = 0, and for T = Rational where σ ≠ (−1)^(j+1).
  AnomalousDimensions(const Channel& channel, const Indices& indices, Order order = Order::nlo);

  [[nodiscard]] const Channel& channel() const { return channel_; }
  [[nodiscard]] const Indices& indices() const { return indices_; }
  [[nodiscard]] const ColourFactors<T>& colour() const { return colour_; }

  /// γ^D(0)_j and γ^D(1)_j, for j among the indices.
  [[nodiscard]] const Block<T>& one_loop(int j) const { return one_loop_.at(j); }
  [[nodiscard]] const Block<T>& two_loop(int j) const { return two_loop_.at(j); }

  /// `scale` times d_jk and g_jk, for j > k and j − k even.
  [[nodiscard]] ConformalAnomaly<T> anomaly(int j, int k, const T& scale) const;
  /// `scale` times γ^ND(1)_jk, which vanishes unless j > k and j − k is even.
  [[nodiscard]] Block<T> non_diagonal(int j, int k, const T& scale = T(1)) const;

 private:
  Channel channel_;
  Indices indices_;
  ColourFactors<T> colour_;
  std::vector<T> s1_;
  std::vector<Block<T>> one_loop_;
  std::vector<Block<T>> two_loop_;
};

}  // namespace gpdref
