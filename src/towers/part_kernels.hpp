// What the moments of each part of an observable are multiplied with at a node, in every
// arithmetic.
//
//   T_m = ∫ dn/2πi · ξ^(−n−1+c) W_m(n) K_(n+2m),   c = 1 for the gluon's value, and else 0.
//
// For a value K is G(x/ξ) if x ≥ ξ. Below, it is ½(1 + iπ_n) G⁺ + ½(1 − iπ_n) G⁻, with
// π_n = −tan(πn/2) for odd j and cot(πn/2) for even j. The two halves give conjugate terms, and one
// alone is kept: it turns with m in one direction only, which lets an extrapolation follow it
// however close x is to ξ. For an amplitude K is (i − π_n) G(1) times the weight of W_m.

#pragma once

#include <span>

#include "case/observable.hpp"
#include "towers/limit.hpp"
#include "towers/partial_waves.hpp"

namespace gpdref::detail {

/// The weight of a node, times each of the factors that a kernel may have.
template <class T>
struct NodeShares {
  NodeShares() = default;
  /// `turn` is σ exp(iπn). At a pole that the contour has passed it is 0, since 1/(1 + turn) is
  /// what has been taken the residue of, and a kernel without that factor gets nothing.
  template <class U>
  NodeShares(const U& weight, const U& turn, bool is_pole)
      : whole(is_pole ? U() : weight),
        plus(weight / (1 + turn)),
        minus(weight * turn / (1 + turn)),
        dispersive(weight * sqrt(U(-1)) * (1 - turn) / (1 + turn)) {}

  /// For a part at x ≥ ξ.
  [[nodiscard]] const T& of(Projection projection) const {
    return projection == Projection::dispersive ? dispersive : whole;
  }

  T whole;
  T plus;
  T minus;
  T dispersive;
};

/// Whether the kernels of an observable have poles at whole n.
inline bool has_poles(const Observable& observable, bool is_below) {
  return is_below || !observable.is_value();
}

/// What the moments of one part are multiplied with at some nodes, weights included. Below ξ the
/// conjugate of the products with `minus` adds to those with `plus`; elsewhere `minus` is empty.
template <class T>
struct PartKernel {
  /// Its position among the parts of the observable.
  int part = 0;
  int parton = 0;
  /// The number of entries for each m. An entry holds one node, or in double a block of nodes.
  int blocks = 0;
  std::vector<T> plus{};
  std::vector<T> minus{};
};

/// A kernel of zeros for each part that the towers of a signature with this many partons add to.
template <class T>
std::vector<PartKernel<T>> zero_kernels(const Observable& observable, int partons, int blocks,
                                        int mmax, bool has_minus) {
  const long size = blocks * (mmax + 1L);
  std::vector<PartKernel<T>> kernels;
  for (int part = 0; part < count_of(observable.parts); ++part) {
    if (const int parton = observable.parts[part].parton; parton < partons)
      kernels.push_back(
          {part, parton, blocks, std::vector<T>(size), std::vector<T>(has_minus ? size : 0)});
  }
  return kernels;
}

/// Each list of the weights of an amplitude, times the quark's partial waves at x = ξ.
template <class T, class Waves>
std::vector<std::vector<T>> weighted_waves(const Observable& observable, const T& n,
                                           const Waves& waves) {
  std::vector<std::vector<T>> lists = observable.weights_at(n, count_of(waves) - 1);
  for (std::vector<T>& list : lists) {
    for (int m = 0; m < count_of(waves); ++m) list[m] *= waves[m];
  }
  return lists;
}

/// Writes the kernel of each part to `room(part, branch)`, which is zero, and empty for a part that
/// is not wanted. `waves(branch, factor, quarks, gluons)` writes `factor` times ξ^(−n−1) G.
template <class T, class Waves, class Room>
void form_kernels(const Observable& observable, const T& n, const NodeShares<T>& shares,
                  bool is_below, const Waves& waves, const Room& room) {
  const auto form_values = [&](Branch branch, const T& share) {
    if (!upper(share).is_zero()) waves(branch, share, room(0, branch), room(1, branch));
  };
  if (observable.is_value()) {
    form_values(Branch::plus, is_below ? shares.plus : shares.whole);
    if (is_below) form_values(Branch::minus, shares.minus);
    return;
  }
  ListFor<T> plain(room(0, Branch::plus).size());
  waves(Branch::plus, T(1), std::span<T>(plain.data(), plain.size()), std::span<T>());
  const std::vector<std::vector<T>> lists = weighted_waves(observable, n, plain);
  for (int i = 0; i < count_of(observable.parts); ++i) {
    const ObservablePart& part = observable.parts[i];
    const std::span<T> kernel = room(i, Branch::plus);
    for (int m = 0; m < count_of(kernel); ++m)
      T::multiply(kernel[m], lists[part.list][m], shares.of(part.projection));
  }
}

}  // namespace gpdref::detail
