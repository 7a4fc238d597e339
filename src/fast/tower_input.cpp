// With J = n − parton and λ = J + ν, the formula of model/tower_moments.cpp reads
//   W_m = (J + 1)_2m / ((λ)_2m (−4)^m m!) · Σ_k (−1)^k binom(m, k) (λ)_(m+k) P_k,
//   P_k = Σ over the terms of A B(p + J + 1, q + 2k + 1)/(b + 3/2)_k.
// Only the sum over k cancels. The Beta function at k = 0 multiplies a term's whole tower, so it
// may be rounded: that is a nearby input.

#include "fast/tower_input.hpp"

#include <array>

#include "fast/double_double.hpp"

namespace gpdref::detail {
namespace {

using TwofoldTower = std::array<ComplexTwofold, fast_mmax + 1>;

void add_profile_moments(TwofoldTower& moments, const fast::Term& term, const TermChannel& channel,
                         const ComplexLanes& n, int mmax) {
  ComplexLanes beta{};
  for (int lane = 0; lane < lane_count; ++lane) {
    // The gluon has no moment j = 0, and so no tower that starts there.
    if (channel.parton == 1 && n.at(lane) == 0.0) continue;
    beta.set(lane, term.coefficient * channel.weight *
                       beta_at(n.at(lane) + (term.p + 1 - channel.parton), term.q + 1));
  }
  with_widest_vectors([&] {
    const double both = term.p + term.q + 2 - channel.parton;
    ComplexTwofold moment = ComplexTwofold::shifted(beta, exact_sum(0));
    for (int k = 0; k <= mmax; ++k) {
      moments[k] = moments[k] + moment;
      const Twofold factor = exact_sum(term.q, 2 * k + 1) * exact_sum(term.q, 2 * k + 2) /
                             exact_sum(channel.profile, k + 1.5);
      moment = moment * (factor / (ComplexTwofold::shifted(n, exact_sum(both, 2 * k)) *
                                   ComplexTwofold::shifted(n, exact_sum(both, 2 * k + 1))));
    }
  });
}

}  // namespace

void input_tower(std::span<const fast::Term> terms, std::span<const TermChannel> channels,
                 Sector sector, int parton, const ComplexLanes& n, int mmax, ComplexLanes* tower,
                 long stride) {
  TwofoldTower moments{};
  for (const fast::Term& term : terms) {
    const TermChannel& channel = channels[term.channel];
    if (channel.sector == sector && channel.parton == parton)
      add_profile_moments(moments, term, channel, n, mmax);
  }
  with_widest_vectors([&] {
    const auto at = [&](double shift) __attribute__((always_inline)) {
      return ComplexTwofold::shifted(n, exact_sum(shift));
    };
    std::array<ComplexTwofold, 2 * fast_mmax + 1>
        rising;  // (λ)_i, where λ = n + 3/2 for both partons
    rising[0] = ComplexTwofold{exact_sum(1), exact_sum(0)};
    for (int i = 0; i < 2 * mmax; ++i) rising[i + 1] = rising[i] * at(i + 1.5);
    ComplexTwofold factor = rising[0];
    for (int m = 0; m <= mmax; ++m) {
      if (m > 0) {
        factor = factor * at(2 * m - 1 - parton) * at(2 * m - parton) *
                 (exact_sum(1) / (at(2 * m - 0.5) * at(2 * m + 0.5) * exact_sum(-4 * m)));
      }
      ComplexTwofold sum{};
      double binomial = 1;
      for (int k = 0; k <= m; ++k) {
        sum = sum + rising[m + k] * (moments[k] * Twofold{Lanes{} + binomial, Lanes{}});
        binomial = binomial * (k - m) / (k + 1);
      }
      tower[m * stride] = (sum * factor).rounded();
    }
  });
}

}  // namespace gpdref::detail
