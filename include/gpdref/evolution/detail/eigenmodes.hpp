#pragma once

#include "gpdref/evolution/eigenmodes.hpp"

namespace gpdref {
namespace detail {

template <class T>
T square_root(const T& x) {
  if constexpr (ForeignFraction<T>) {
    return T(sqrt(to_rational(x)));
  } else {
    return sqrt(x);
  }
}

}  // namespace detail

template <Number T>
std::vector<Eigenmode<T>> eigenmodes(const AnomalousDimensions<T>& gamma, int j) {
  const Block<T>& matrix = gamma.one_loop(j);
  if (!gamma.channel().is_singlet() || gamma.is_spin_zero(j))
    return {{matrix.qq, {T(1), T(), T(), T()}}};
  if (!gamma.channel().kind_mixes())
    return {{matrix.gg, {T(), T(), T(), T(1)}}, {matrix.qq, {T(1), T(), T(), T()}}};
  const T gap = detail::square_root<T>(square(matrix.qq - matrix.gg) + 4 * matrix.gq * matrix.qg);
  const T plus = (matrix.qq + matrix.gg + gap) / 2;
  const T minus = (matrix.qq + matrix.gg - gap) / 2;
  return {{plus, (1 / gap) * (matrix - Block<T>::scalar(minus))},
          {minus, (-1 / gap) * (matrix - Block<T>::scalar(plus))}};
}

}  // namespace gpdref
