// With J = n − parton and λ = J + ν, the formula of input/tower_moments.cpp reads
//   W_m = (J + 1)_2m / ((λ)_2m (−4)^m m!) · Σ_k (−1)^k binom(m, k) (λ)_(m+k) P_k,
//   P_k = Σ over the terms of A B(p + J + 1, q + 2k + 1)/(b + 3/2)_k.
// Only the sum over k cancels. The Beta function at k = 0 multiplies a term's whole tower, so it
// may be rounded: that is a nearby input, unless the terms cancel each other.

#include "input/term_tower.hpp"

#include <algorithm>

namespace gpdref::detail {

void TermTower::add(double coefficient, double p, double q, double profile) {
  const int sign = coefficient < 0 ? 1 : 0;
  has_sign_.at(sign) = true;
  noise_ = std::max(noise_, noise_of_beta(p, q));
  ComplexLanes beta{};
  for (int lane = 0; lane < lane_count; ++lane) {
    // The gluon has no moment j = 0, and so no tower that starts there.
    if (parton_ == 1 && n_.at(lane) == 0.0) continue;
    beta.set(lane, coefficient * beta_at(n_.at(lane) + (p + 1 - parton_), q + 1));
  }
  with_widest_vectors([&] {
    const double both = p + q + 2 - parton_;
    ComplexTwofold moment = ComplexTwofold::shifted(beta, exact_sum(0));
    for (int k = 0; k <= mmax_; ++k) {
      moments_[sign][k] = moments_[sign][k] + moment;
      if (is_no_profile(profile)) break;
      const Twofold factor =
          exact_sum(q, 2 * k + 1) * exact_sum(q, 2 * k + 2) / exact_sum(profile, k + 1.5);
      moment = moment * (factor / (ComplexTwofold::shifted(n_, exact_sum(both, 2 * k)) *
                                   ComplexTwofold::shifted(n_, exact_sum(both, 2 * k + 1))));
    }
  });
}

LaneTower TermTower::summed(double sign) const {
  LaneTower tower;
  with_widest_vectors([&] {
    const auto at = [&](double shift) __attribute__((always_inline)) {
      return ComplexTwofold::shifted(n_, exact_sum(shift));
    };
    // (λ)_i, where λ = n + 3/2 for both partons
    std::array<ComplexTwofold, 2 * most_terms_in_double - 1> rising;
    rising[0] = ComplexTwofold{exact_sum(1), exact_sum(0)};
    for (int i = 0; i < 2 * mmax_; ++i) rising[i + 1] = rising[i] * at(i + 1.5);
    std::array<ComplexTwofold, most_terms_in_double> moments;
    ComplexTwofold factor = rising[0];
    for (int m = 0; m <= mmax_; ++m) {
      moments[m] = moments_[0][m] + moments_[1][m] * exact_sum(sign);
      if (m > 0) {
        factor = factor * at(2 * m - 1 - parton_) * at(2 * m - parton_) *
                 (exact_sum(1) / (at(2 * m - 0.5) * at(2 * m + 0.5) * exact_sum(-4 * m)));
      }
      ComplexTwofold sum{};
      double binomial = 1;
      for (int k = 0; k <= m; ++k) {
        sum = sum + rising[m + k] * (moments[k] * Twofold{binomial, Lanes{}});
        binomial = binomial * (k - m) / (k + 1);
      }
      tower[m] = (sum * factor).rounded();
    }
  });
  return tower;
}

void TermTower::add_to(TowerInDouble& tower) const {
  const LaneTower own = summed(1);
  const LaneTower uncancelled = has_sign_[0] && has_sign_[1] ? summed(-1) : own;
  for (int m = 0; m <= mmax_; ++m) {
    tower.moments[m] += own[m];
    tower.sizes[m] += uncancelled[m].size() * noise_;
  }
}

}  // namespace gpdref::detail
