#include <fmt/format.h>

#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/model/partial_wave.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/solver/evolve.hpp"
#include "solver/closed_forms.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

/// Σ_j φ_j(x) 𝒪_j over the degrees up to `nmax`.
Interval sum_of_waves(const ConformalMoments<Interval>& moments, int parton, int nmax,
                      const Rational& zeta, const Rational& x) {
  Interval sum;
  for (int j = parton; j <= nmax + parton; ++j) {
    if (!upper(moments[j][parton]).is_zero())
      sum += partial_wave(parton, j, zeta, x) * moments[j][parton];
  }
  return sum;
}

Interval enclosure_of(const Value& value) {
  return from_ball<Interval>(value.centre, value.rounding);
}

}  // namespace

// As ζ → 0 the mixing of different j dies out, and 𝒪_j becomes 4ⁿ (ν)_n/n! times a Mellin moment.
Verdict Identities::forward_limit() const {
  const Skewness nearly_forward = Skewness::from_zeta(integer_power(Rational(10), -digits_ - 12));
  const auto input = request_.input(nearly_forward);
  ConformalMoments<Interval> mellin(gamma_.indices().last + 1);
  for (const int j : sample(gamma_.indices())) {
    for (int parton = 0; parton < request_.channel().partons() && parton <= j; ++parton) {
      const int n = j - parton;
      const Rational leading = integer_power(Rational(4), n) *
                               pochhammer(gegenbauer_index(parton), n) / pochhammer(1, n);
      for (const DoubleDistributionTerm& term : input[parton]) {
        mellin[j][parton] +=
            leading * term.coefficient * beta_function<Interval>(term.p + n + 1, term.q + 1);
      }
    }
  }
  const auto forward = evolve_moments(gamma_, request_.scheme, 0, mellin, a0_, {a_}, 0)[0];
  const auto skewed = evolved_at(nearly_forward);
  Residual residual;
  for (const int j : sample(gamma_.indices())) {
    residual.compare(ConformalMoments<Interval>{forward[j]}, ConformalMoments<Interval>{skewed[j]});
  }
  return verdict(
      "forward limit",
      fmt::format("zeta = {} against Mellin moments at a sample of j", nearly_forward.zeta.text()),
      residual);
}

// At ζ = 1 the partial waves are themselves an orthogonal basis, and E_jk is diagonal in it.
Verdict Identities::erbl_limit() const {
  Case erbl = request_;
  erbl.variables = Variables::paper;
  erbl.skewness = {1};
  erbl.x = {Rational(5, 7)};
  erbl.basis = {Basis::gegenbauer(gegenbauer_index(0)), Basis::gegenbauer(gegenbauer_index(1))};
  const std::vector<Value> series = evolve(erbl).values();
  const auto moments = evolved_at(Skewness::from_zeta(1));
  Residual residual;
  for (int parton = 0; parton < count_of(series); ++parton) {
    residual.compare(enclosure_of(series[parton]),
                     sum_of_waves(moments, parton, nmax_, 1, erbl.x[0]));
  }
  return verdict("zeta = 1 limit",
                 fmt::format("the series to degree {} against the sum of partial waves", nmax_),
                 residual);
}

Verdict Identities::asymptotic_form() const {
  Case request = request_;
  request.variables = Variables::paper;
  request.scheme = Scheme();
  const Skewness skewness = skewness_.zeta == 0 ? Skewness::from_zeta(Rational(1, 2)) : skewness_;
  request.skewness = {skewness.zeta};
  request.x = {skewness.zeta * 5 / 7};
  // The slowest mode dies like a^0.39, or a^0.148 for transversity, and the waves of moment j are
  // as large as (5/ζ)^j. The modes of one j drift apart by up to a³, which the precision must
  // bridge.
  const int degree = std::min(nmax_, 9);
  const double decades = (request.channel().kind_mixes() ? 3 : 7) *
                         (digits_ + 10 + degree * upper(5 / skewness.zeta).log10());
  const PrecisionScope scope(bits_for_digits(static_cast<int>(4 * decades)));
  const AnomalousDimensions<Interval> gamma(request.channel(), request.indices(degree));
  const Interval a = integer_power(Interval(10), -std::lround(decades));
  const auto input = request.input_moments<Interval>(skewness, degree);
  const auto moments =
      evolve_moments(gamma, Scheme(), skewness.zeta, input, sharpened(a0_), {a}, 0)[0];
  const std::vector<Value> limit = asymptotic_distribution(request).values();
  Residual residual;
  for (int parton = 0; parton < count_of(limit); ++parton) {
    residual.compare(enclosure_of(limit[parton]),
                     sum_of_waves(moments, parton, degree, skewness.zeta, request.x[0]),
                     upper(input[gamma_.indices().first].quark));
  }
  return verdict(
      "asymptotic form",
      fmt::format("partial waves to degree {} at alpha_s/2pi = 1e-{:.0f}", degree, decades),
      residual);
}

}  // namespace gpdref::detail
