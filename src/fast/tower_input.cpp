// With J = n − parton and λ = J + ν, the formula of model/tower_moments.cpp reads
//   W_m = (J + 1)_2m / ((λ)_2m (−4)^m m!) · Σ_k (−1)^k binom(m, k) (λ)_(m+k) P_k,
//   P_k = Σ over the terms of A B(p + J + 1, q + 2k + 1)/(b + 3/2)_k.
// Only the sum over k cancels. The Beta function at k = 0 multiplies a term's whole tower, so it
// may be rounded: that is a nearby input, unless the terms cancel each other.

#include "fast/tower_input.hpp"

#include <algorithm>
#include <array>
#include <cfloat>

#include "fast/double_double.hpp"
#include "gpdref/model/tower_moments.hpp"

namespace gpdref::detail {
namespace {

using TwofoldTower = std::array<ComplexTwofold, fast_mmax + 1>;

/// Adds the P_k of one term, and to `unsigned_moments` what they would be with a positive factor.
void add_profile_moments(TwofoldTower& moments, TwofoldTower* unsigned_moments,
                         const fast::Term& term, const TermChannel& channel, const ComplexLanes& n,
                         int mmax) {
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
      if (unsigned_moments != nullptr) {
        (*unsigned_moments)[k] =
            (*unsigned_moments)[k] +
            (term.coefficient < 0 ? ComplexTwofold{-moment.real, -moment.imaginary} : moment);
      }
      const Twofold factor = exact_sum(term.q, 2 * k + 1) * exact_sum(term.q, 2 * k + 2) /
                             exact_sum(channel.profile, k + 1.5);
      moment = moment * (factor / (ComplexTwofold::shifted(n, exact_sum(both, 2 * k)) *
                                   ComplexTwofold::shifted(n, exact_sum(both, 2 * k + 1))));
    }
  });
}

/// The W_m from the P_k.
void sum_over_k(const TwofoldTower& moments, int parton, const ComplexLanes& n, int mmax,
                LaneTower& tower) {
  with_widest_vectors([&] {
    const auto at = [&](double shift) __attribute__((always_inline)) {
      return ComplexTwofold::shifted(n, exact_sum(shift));
    };
    // (λ)_i, where λ = n + 3/2 for both partons
    std::array<ComplexTwofold, 2 * fast_mmax + 1> rising;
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
      tower[m] = (sum * factor).rounded();
    }
  });
}

/// The Beta function is the exponential of a logarithm, whose own rounding is absolute. Up to this
/// size of the logarithm, that is within the noise that every sum allows for.
constexpr double harmless_logarithm = 24;

}  // namespace

double input_tower(std::span<const fast::Term> terms, std::span<const TermChannel> channels,
                   const Source& source, const ComplexLanes& n, int mmax, bool with_noise,
                   LaneTower& tower) {
  const auto is_own = [&](const fast::Term& term) {
    return Source(channels[term.channel].sector, channels[term.channel].parton) == source;
  };
  const auto has_sign = [&](int sign) {
    return std::ranges::any_of(
        terms, [&](const fast::Term& term) { return is_own(term) && sign * term.coefficient > 0; });
  };
  const bool may_cancel = with_noise && has_sign(1) && has_sign(-1);
  TwofoldTower moments{};
  TwofoldTower unsigned_moments{};
  double logarithm = harmless_logarithm;
  for (const fast::Term& term : terms) {
    if (!is_own(term)) continue;
    add_profile_moments(moments, may_cancel ? &unsigned_moments : nullptr, term,
                        channels[term.channel], n, mmax);
    logarithm = std::max(logarithm, (term.q + 1) * std::log(term.p + term.q + 16));
  }
  sum_over_k(moments, source.second, n, mmax, tower);

  double cancellation = 1;
  if (may_cancel) {
    LaneTower uncancelled;
    sum_over_k(unsigned_moments, source.second, n, mmax, uncancelled);
    for (int m = 0; m <= mmax; ++m) {
      if (uncancelled[m].size() > 0)
        cancellation = std::max(cancellation, uncancelled[m].size() / tower[m].size());
    }
  }
  return cancellation * logarithm / harmless_logarithm;
}

void exact_input_tower(const DoubleDistribution& distribution, int parton, const ComplexLanes& n,
                       int mmax, LaneTower& tower) {
  constexpr long most_bits = 4096;
  const auto is_sharp = [](const Complex& z) { return radius(z) <= upper(z) * DBL_EPSILON; };
  for (int lane = 0; lane < lane_count; ++lane) {
    for (long bits = 112;; bits *= 2) {
      const PrecisionScope scope(bits);
      const std::vector<Complex> moments = tower_moments(
          distribution, parton,
          Complex(Rational::from_double(n.real[lane]), Rational::from_double(n.imaginary[lane])),
          mmax);
      if (bits < most_bits && !std::ranges::all_of(moments, is_sharp)) continue;
      for (int m = 0; m <= mmax; ++m) tower[m].set(lane, rounded(moments[m]));
      break;
    }
  }
}

}  // namespace gpdref::detail
