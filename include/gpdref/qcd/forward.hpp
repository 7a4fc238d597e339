#pragma once

// The forward anomalous dimensions, for μ² dO/dμ² = −½ (a γ⁽⁰⁾ + a² γ⁽¹⁾) O with
// a = α_s/2π. `sums` belong to j, and carry σ. A non-singlet fills the QQ entry alone.

#include "gpdref/numeric/block.hpp"
#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/harmonic_sums.hpp"

namespace gpdref {

/// γ⁽⁰⁾ at the Mellin moment j + 1, without the factors 6/j and j/6. `sums` belong to j.
template <Number T>
Block<T> forward_one_loop(const Channel& channel, const T& j, const HarmonicSums<T>& sums);

/// γ⁽¹⁾ in the same normalisation, with the term that Channel::scale_ratio adds.
template <Number T>
Block<T> forward_two_loop(const Channel& channel, const T& j, const HarmonicSums<T>& sums);

/// The coefficient that `order` adds: one of the two above.
template <Number T>
Block<T> forward_coefficient(Order order, const Channel& channel, const T& j,
                             const HarmonicSums<T>& sums) {
  switch (order) {
    case Order::lo:
      return forward_one_loop(channel, j, sums);
    case Order::nlo:
      return forward_two_loop(channel, j, sums);
  }
  detail::fail_on_unknown_enumerator();
}

/// The factors 6/j and j/6 that the normalisation of the Gegenbauer polynomials brings.
template <class T>
Block<T> to_conformal_normalisation(const Block<T>& forward, const T& j) {
  return {forward.qq, forward.qg * 6 / j, forward.gq * j / 6, forward.gg};
}

}  // namespace gpdref
