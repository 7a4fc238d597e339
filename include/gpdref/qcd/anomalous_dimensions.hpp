#pragma once

#include <optional>
#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/detail/spin_factors.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"

namespace gpdref {

/// The matrices d_jk and g_jk of appendix B. g has no QG entry.
template <class T>
struct ConformalAnomaly {
  T d;     ///< d_jk = −(2k + 3)/((j − k)(j + k + 3)), the same for quarks and gluons.
  T g_qq;  ///< The QQ entry of g_jk.
  T g_gq;  ///< The GQ entry of g_jk; zero for a non-singlet.
  T g_gg;  ///< The GG entry of g_jk; zero for a non-singlet, and where k has no gluon.
};

/// The anomalous dimensions of a tower of conformal moments, in the paper's normalisation. An index
/// j stands for the spin n + j, where n is zero unless a complex one is given.
template <Number T>
class AnomalousDimensions {
 public:
  /// Throws InputError at the singlet's pole j = 0, and for T = Rational where σ ≠ (−1)^(j+1).
  AnomalousDimensions(const Channel& channel, const Indices& indices, Order order = Order::nlo);

  /// The spins n, n + 2, …, n + 2·mmax at the indices 0, 2, …, 2·mmax, with the channel's σ.
  /// T must be a complex type.
  template <detail::AnyComplex Spin>
  AnomalousDimensions(const Channel& channel, const Spin& n, int mmax, Order order);

  /// The spin n + j that the index j stands for.
  [[nodiscard]] T spin(int j) const { return origin_ ? T(*origin_ + j) : T(j); }
  /// Whether the index j stands for the spin 0, at which the gluon has no moment.
  [[nodiscard]] bool is_spin_zero(int j) const {
    return j == 0 && (!origin_ || upper(*origin_).is_zero());
  }

  /// The channel that they belong to.
  [[nodiscard]] const Channel& channel() const { return channel_; }
  /// The j at which they were computed.
  [[nodiscard]] const Indices& indices() const { return indices_; }
  /// The colour factors and the β function at the channel's N_f.
  [[nodiscard]] const ColourFactors<T>& colour() const { return colour_; }

  /// The highest order that they have.
  [[nodiscard]] Order order() const { return all_orders.at(by_order_.size() - 1); }

  /// The diagonal coefficient that `order` adds, for j among the indices. Throws std::out_of_range
  /// if the object was built at a lower order.
  [[nodiscard]] const Block<T>& diagonal(Order order, int j) const {
    return by_order_.at(loops_of(order) - 1).at(j);
  }
  /// γ^D(0)_j
  [[nodiscard]] const Block<T>& one_loop(int j) const { return diagonal(Order::lo, j); }
  /// γ^D(1)_j
  [[nodiscard]] const Block<T>& two_loop(int j) const { return diagonal(Order::nlo, j); }

  /// `scale` times d_jk and g_jk, for j > k and j − k even.
  [[nodiscard]] ConformalAnomaly<T> anomaly(int j, int k, const T& scale) const;
  /// `scale` times γ^ND(1)_jk, which vanishes unless j > k and j − k is even.
  [[nodiscard]] Block<T> non_diagonal(int j, int k, const T& scale = T(1)) const;

 private:
  void fill(const std::vector<HarmonicSums<T>>& sums, Order order);
  /// `casimir` is (j − k)(j + k + 3).
  template <class Factors, class Divisor>
  [[nodiscard]] ConformalAnomaly<T> anomaly_from(int j, int k, const Factors& of_j,
                                                 const Factors& of_k, const Divisor& casimir,
                                                 const T& scale) const;

  Channel channel_;
  Indices indices_;
  std::optional<T> origin_;
  ColourFactors<T> colour_;
  /// S₁(i) and S₁(n + i).
  std::vector<T> whole_s1_;
  std::vector<T> s1_;
  /// Only a complex tower has these: the factors of each spin at position j/2, and the sum of two
  /// spins plus 3 at position (j + k)/2.
  std::vector<detail::SpinFactors<T, detail::Divisor<T>>> factors_;
  std::vector<detail::Divisor<T>> spin_sums_;
  /// The diagonal anomalous dimensions, indexed by order and then by j.
  std::vector<std::vector<Block<T>>> by_order_;
};

}  // namespace gpdref
