#pragma once

#include "gpdref/evolution/scheme.hpp"
#include "gpdref/model/moments.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"

namespace gpdref {

/// What is left of the lowest conformal moment as Q² → ∞: the quark number, or the momentum in the
/// quark and gluon shares 3N_f : 16, or nothing. Every higher moment vanishes, so the asymptotic
/// form is this times the lowest partial wave.
template <Number T>
Doublet<T> asymptotic_moment(const Channel& channel, const Doublet<T>& lowest_moment) {
  if (!channel.is_singlet())
    return {channel.lowest_j() == 0 && channel.kind_mixes() ? lowest_moment.quark : T(), T()};
  switch (traits_of(channel.polarisation).singlet_charge) {
    case SingletCharge::none:
      return {};
    case SingletCharge::axial:
      return {lowest_moment.quark, T()};
    case SingletCharge::momentum: {
      const T momentum = lowest_moment.quark / 6 + lowest_moment.gluon;
      const int shares = 3 * channel.nf + 16;
      return {6 * momentum * (3 * channel.nf) / shares, momentum * 16 / shares};
    }
  }
  detail::fail_on_unknown_enumerator();
}

/// The same for the helicity singlet too, whose lowest moment shrinks at NLO by a finite factor on
/// its way from the coupling a0 = α_s/2π.
template <Number T>
Doublet<T> asymptotic_moment(const Channel& channel, const Doublet<T>& lowest_moment,
                             const Scheme& scheme, const T& a0) {
  Doublet<T> conserved = asymptotic_moment(channel, lowest_moment);
  const bool has_anomaly = channel.is_singlet() &&
                           traits_of(channel.polarisation).singlet_charge == SingletCharge::axial;
  if (!has_anomaly || !scheme.needs_two_loops()) return conserved;
  // γ⁽⁰⁾ vanishes there, so the scale ratio has nothing to add.
  const AnomalousDimensions<Rational> gamma(channel.at_equal_scales(), {0, 2, 0});
  const Rational rate = gamma.two_loop(0).qq / gamma.colour().beta0;
  const Rational b = gamma.colour().b();
  return (scheme.is_integrated() ? T(exp(rate / b * log(1 + b * a0))) : T(1 + rate * a0)) *
         conserved;
}

}  // namespace gpdref
