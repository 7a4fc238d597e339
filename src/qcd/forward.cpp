#include "gpdref/qcd/forward.hpp"

#include "numeric/instantiate.hpp"
#include "qcd/helicity.hpp"
#include "qcd/unpolarised.hpp"

namespace gpdref {

template <class T>
Block<T> forward_one_loop(const Channel& channel, const T& j, const HarmonicSums<T>& sums) {
  const detail::Unpolarised<T> unpolarised(channel.nf, j, sums);
  const T qq = unpolarised.one_loop_qq();
  if (!channel.is_singlet()) return {qq, T(), T(), T()};
  const auto singlet = [&](const auto& gamma) {
    return Block<T>{qq, gamma.one_loop_qg(), gamma.one_loop_gq(), gamma.one_loop_gg()};
  };
  return channel.is_helicity() ? singlet(detail::Helicity<T>(channel.nf, j, sums))
                               : singlet(unpolarised);
}

template <class T>
Block<T> forward_two_loop(const Channel& channel, const T& j, const HarmonicSums<T>& sums) {
  const detail::Unpolarised<T> unpolarised(channel.nf, j, sums);
  const T non_singlet = unpolarised.two_loop_non_singlet(channel);
  if (!channel.is_singlet()) return {non_singlet, T(), T(), T()};
  const auto singlet = [&](const auto& gamma) {
    return Block<T>{non_singlet + gamma.two_loop_pure_singlet(), gamma.two_loop_qg(),
                    gamma.two_loop_gq(), gamma.two_loop_gg()};
  };
  return channel.is_helicity() ? singlet(detail::Helicity<T>(channel.nf, j, sums))
                               : singlet(unpolarised);
}

#define INSTANTIATE(T)                                                                  \
  template Block<T> forward_one_loop(const Channel&, const T&, const HarmonicSums<T>&); \
  template Block<T> forward_two_loop(const Channel&, const T&, const HarmonicSums<T>&);
GPDREF_FOR_ALL_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
