#pragma once

// Sidi's d⁽ᵏ⁾ transformation. It takes the partial sums S_m of the terms T_m to be
//   S_m = S + Σ_(i<k) (m + 1)^(i+1) (Δⁱ T)_m P_i((m + 1)^−h),
// and solves for the limit S and the polynomials P_i. That covers powers of m with logarithms,
// times a slow exponential or oscillation.

#include <span>

#include "gpdref/numeric/block.hpp"
#include "numeric/equations.hpp"

namespace gpdref::detail {

struct Transformation {
  /// The order k of the transformation.
  int order;
  /// 1/h, where the P_i are polynomials in (m + 1)^−h.
  int root;
  /// The first m that is used is this share of the last, or `earliest` if that is later.
  double start = 0;
  int earliest = 0;
};

inline constexpr int highest_order = 11;

/// The type of the limit of a sum whose terms have the type T.
template <class T>
using LimitOf = std::conditional_t<Multiprecision<T>, Real, double>;

/// (m + 1)^−h
template <class T>
auto variable_at(int m, int root) {
  if constexpr (Multiprecision<T>) {
    if (root == 1) return T(1) / (m + 1);
    Complex value(m + 1);
    arb_root_ui(acb_realref(value.get()), acb_realref(value.get()), root, working_precision());
    return T(1 / value);
  } else {
    return 1 / (root == 1 ? m + 1.0 : root == 2 ? std::sqrt(m + 1.0) : std::pow(m + 1, 1.0 / root));
  }
}

/// The real part of S. It is empty if the terms are too few, or do not determine it.
template <class T>
std::optional<LimitOf<T>> extrapolate(std::span<const T> terms,
                                      const Transformation& transformation) {
  const auto [order, root, start, earliest] = transformation;
  const int first = std::max(earliest, static_cast<int>(start * (count_of(terms) - 1)));
  const int last = count_of(terms) - order;
  const int size = last - first + 1;
  if (size < order + 2) return std::nullopt;
  Equations<T> equations(terms.subspan(first, size));
  using Variable = decltype(variable_at<T>(0, 1));
  const Variable highest = variable_at<T>(first, root);
  const Variable lowest = variable_at<T>(last, root);
  const Variable slope = 2 / (highest - lowest);
  // The sums are counted from the last, or their rounding would be noise in the system.
  T rest{};
  std::array<T, highest_order> differences{};
  for (int m = last; m >= first; rest -= terms[m--]) {
    std::copy_n(terms.begin() + m, order, differences.begin());
    for (int i = 1; i < order; ++i) {
      for (int l = order - 1; l >= i; --l) differences[l] -= differences[l - 1];
    }
    Variable power(1);
    for (int i = 0; i < order; ++i) differences[i] *= power *= m + 1;
    // The P_i are sums of Chebyshev polynomials, in which the system is far better conditioned.
    const Variable t = (variable_at<T>(m, root) - lowest) * slope - 1;
    Variable previous = t;
    Variable chebyshev(1);
    for (int column = 0; column + 1 < size; ++column) {
      equations.set(m - first, column, differences[column % order] * chebyshev);
      if ((column + 1) % order == 0)
        previous = std::exchange(chebyshev, 2 * t * chebyshev - previous);
    }
    equations.set(m - first, size - 1, T(1));
    equations.set(m - first, size, rest);
  }
  T sum{};
  for (int m = last; m >= 0; --m) sum += terms[m];
  return equations.last_unknown(sum);
}

}  // namespace gpdref::detail
