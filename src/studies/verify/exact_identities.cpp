#include "gpdref/numeric/execution.hpp"
#include "gpdref/qcd/forward.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

/// The four components as appendix B prints them: the second form of `non_diagonal`.
Block<Rational> printed_components(const AnomalousDimensions<Rational>& gamma, int j, int k) {
  const auto [d, g_qq, g_gq, g_gg] = gamma.anomaly(j, k, 1);
  const Block<Rational>& at_j = gamma.one_loop(j);
  const Block<Rational>& at_k = gamma.one_loop(k);
  const Block<Rational> change = at_j - at_k;
  const Rational& beta0 = gamma.colour().beta0;
  Block<Rational> printed{
      change.qq * (d * (beta0 - at_k.qq) + g_qq) - change.qg * d * at_k.gq + at_j.qg * g_gq,
      change.qg * d * (beta0 - at_k.gg) - change.qq * d * at_k.qg + at_j.qg * g_gg - g_qq * at_k.qg,
      change.gq * d * (beta0 - at_k.qq) - change.gg * d * at_k.gq + at_j.gq * g_qq -
          g_gg * at_k.gq + (at_j.gg - at_k.qq) * g_gq,
      change.gg * (d * (beta0 - at_k.gg) + g_gg) - change.gq * d * at_k.qg - g_gq * at_k.qg};
  if (k == 0) printed.qg = printed.gg = 0;  // the gluon has no moment j = 0
  return printed;
}

Rational charge_mismatch(const Channel& conserved) {
  const AnomalousDimensions<Rational> gamma(conserved, {0, 2, 0});
  return abs(gamma.one_loop(0).qq) + abs(gamma.two_loop(0).qq);
}

/// The distance from the anomalous dimension of the local tensor current (Broadhurst and Grozin).
Rational tensor_charge_mismatch(const Channel& channel) {
  const AnomalousDimensions<Rational> gamma(channel, {0, 2, 0});
  const ColourFactors<Rational>& colour = gamma.colour();
  const Rational two_loop =
      colour.cf * (257 * colour.ca - 171 * colour.cf - 52 * colour.tf_nf) / 36;
  return abs(gamma.one_loop(0).qq - colour.cf) + abs(gamma.two_loop(0).qq - two_loop);
}

Rational momentum_mismatch(const Channel& singlet) {
  const AnomalousDimensions<Rational> gamma(singlet, {1, 2, 1});
  Rational mismatch;
  for (const auto& m : {gamma.one_loop(1), gamma.two_loop(1)})
    mismatch += abs(m.qq + 6 * m.gq) + abs(m.qg / 6 + m.gg);
  return mismatch;
}

/// The axial anomaly makes ΔΣ + N_f a Δg scale-independent at this order, lets no gluon into ΔΣ,
/// and has Δg grow as 1/α_s does.
Rational anomaly_mismatch(const Channel& singlet) {
  const HarmonicSums<Rational> sums = harmonic_sums<Rational>(0, singlet.sigma(), {})[0];
  const Block<Rational> one = forward_one_loop<Rational>(singlet, 0, sums);
  const Block<Rational> two = forward_two_loop<Rational>(singlet, 0, sums);
  const ColourFactors<Rational> colour(singlet.nf);
  return abs(two.qq + singlet.nf * one.gq) + abs(one.qg) + abs(two.qg) +
         abs(one.gg - colour.beta0) + abs(two.gg - colour.beta1 / 2);
}

}  // namespace

std::vector<Verdict> Identities::sum_rules() const {
  const auto channel_of = [&](Sector sector) {
    return request_.channel_of(sector).at_equal_scales();
  };
  const Channel singlet = channel_of(Sector::singlet);
  switch (request_.polarisation) {
    case Polarisation::unpolarised:
      return {{"quark-number sum rule",
               "ns- at j = 0 in fractions (absolute)",
               upper(charge_mismatch(channel_of(Sector::ns_minus))),
               {}},
              {"momentum sum rule",
               "the singlet at j = 1 in fractions (absolute)",
               upper(momentum_mismatch(singlet)),
               {}}};
    case Polarisation::helicity:
      return {{"axial-charge sum rule",
               "ns+ at j = 0 in fractions (absolute)",
               upper(charge_mismatch(channel_of(Sector::ns_plus))),
               {}},
              {"axial anomaly",
               "the forward singlet at j = 0 in fractions (absolute)",
               upper(anomaly_mismatch(singlet)),
               {}}};
    case Polarisation::transversity:
      return {{"tensor charge",
               "ns- at j = 0 against the tensor current in fractions (absolute)",
               upper(tensor_charge_mismatch(channel_of(Sector::ns_minus))),
               {}}};
  }
  fail_on_unknown_enumerator();
}

Verdict Identities::appendix_b() const {
  const AnomalousDimensions<Rational> gamma(request_.channel(), gamma_.indices(), Order::lo);
  Residual residual;
  for (const auto& [j, k] : sample_below_diagonal()) {
    report_progress("appendix B", static_cast<double>(j) / gamma.indices().last);
    residual.compare(gamma.non_diagonal(j, k), printed_components(gamma, j, k));
  }
  return {"appendix B components against the matrix form",
          "in fractions at a sample of k < j to " + std::to_string(gamma.indices().last),
          residual.value(),
          {}};
}

}  // namespace gpdref::detail
