#pragma once

#include "gpdref/qcd/detail/helicity.hpp"
#include "gpdref/qcd/detail/transversity.hpp"
#include "gpdref/qcd/detail/unpolarised.hpp"
#include "gpdref/qcd/forward.hpp"

namespace gpdref {
namespace detail {

/// Calls `use` with the formulas of the channel's kind of distribution.
template <class T, class Use>
Block<T> with_formulas(const Channel& channel, const T& j, const HarmonicSums<T>& sums,
                       const Use& use) {
  switch (channel.polarisation) {
    case Polarisation::unpolarised:
      return use(Unpolarised<T>(channel, j, sums));
    case Polarisation::helicity:
      return use(Helicity<T>(channel, j, sums));
    case Polarisation::transversity:
      return use(Transversity<T>(channel, j, sums));
  }
  fail_on_unknown_enumerator();
}

}  // namespace detail

template <Number T>
Block<T> forward_one_loop(const Channel& channel, const T& j, const HarmonicSums<T>& sums) {
  return detail::with_formulas(channel, j, sums, [&](const auto& gamma) -> Block<T> {
    if (!channel.is_singlet()) return {gamma.one_loop_qq(), T(), T(), T()};
    return {gamma.one_loop_qq(), gamma.one_loop_qg(), gamma.one_loop_gq(), gamma.one_loop_gg()};
  });
}

template <Number T>
Block<T> forward_two_loop(const Channel& channel, const T& j, const HarmonicSums<T>& sums) {
  Block<T> two_loop = detail::with_formulas(channel, j, sums, [&](const auto& gamma) -> Block<T> {
    const T non_singlet = gamma.two_loop_non_singlet(channel);
    if (!channel.is_singlet()) return {non_singlet, T(), T(), T()};
    return {non_singlet + gamma.two_loop_pure_singlet(), gamma.two_loop_qg(), gamma.two_loop_gq(),
            gamma.two_loop_gg()};
  });
  if (channel.scale_ratio == 1) return two_loop;
  if constexpr (detail::Fraction<T>) {
    throw NotRational(
        "with a scale ratio the two-loop anomalous dimensions are not rational; use another number "
        "type");
  } else {
    const T shift = ColourFactors<T>(channel.nf).beta0 * log(T(channel.scale_ratio)) / 2;
    return two_loop - shift * forward_one_loop(channel, j, sums);
  }
}

}  // namespace gpdref
