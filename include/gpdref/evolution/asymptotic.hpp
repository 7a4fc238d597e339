#pragma once

#include "gpdref/model/moments.hpp"

namespace gpdref {

/// What is left of the lowest conformal moment as Q² → ∞: the quark number, or the momentum in the
/// quark and gluon shares 3N_f : 16, or nothing. Every higher moment vanishes, so the asymptotic
/// form is this times the lowest partial wave.
template <class T>
Doublet<T> asymptotic_moment(const Channel& channel, const Doublet<T>& lowest_moment) {
  if (channel.lowest_j() == 0) return {lowest_moment.quark, T()};
  if (!channel.is_singlet()) return {};
  const T momentum = lowest_moment.quark / 6 + lowest_moment.gluon;
  const int shares = 3 * channel.nf + 16;
  return {6 * momentum * (3 * channel.nf) / shares, momentum * 16 / shares};
}

}  // namespace gpdref
