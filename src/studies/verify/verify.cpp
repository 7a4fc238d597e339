#include "gpdref/verify/verify.hpp"

#include "case/inputs.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/numeric/errors.hpp"
#include "series/cost.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref {
namespace {

/// The case as the identities need it, whatever options do not bear on them.
Case case_to_verify(Case request) {
  request.x.clear();
  request.ratio.clear();
  if (request.probe)
    throw InputError("verify needs the distributions of a model; leave out --probe");
  if (request.sampled.replaces_model()) detail::require_formula(request, "verify");
  request.method = Method::automatic;  // it checks both routes
  request.mmax.reset();
  request.nmax = request.nmax.value_or(40);
  if (request.sector == Sector::singlet && !request.channel().kind_mixes()) {  // no gluon at NLO
    request.sector = Sector::ns_plus;
    request.flavour = request.flavour.value_or(Combination{{"singlet", 1}});
  }
  validate(request);
  if (request.skewness.size() != 1 || request.q2.size() != 1 || !request.evolves()) {
    throw InputError("verify takes one skewness, and one scale other than the input's; give those");
  }
  if (request.accuracy.arithmetic != Arithmetic::certified || request.support != Support::full ||
      !request.scheme.needs_two_loops() || *request.nmax < 3) {
    throw InputError(
        "verify works at NLO, which holds LO, in certified arithmetic, on the full support and "
        "from N_max = 3; change --order, --arithmetic, --support or --nmax to suit");
  }
  return request;
}

/// Most identities hold within one sector and number of flavours: that of the input scale.
Case in_one_channel(Case request) {
  if (request.flavour && request.sector != Sector::singlet) {
    request.non_singlet_input = request.components_of(request.sector);
    std::erase_if(request.non_singlet_input, [&](const auto& entry) {
      return !request.model.components.contains(entry.first) &&
             !request.model.pole.contains(entry.first.substr(0, 1)) &&
             !(entry.first.ends_with("bar") &&
               request.model.d_term.contains(entry.first.substr(0, 1)));
    });
  }
  request.flavour.reset();
  if (request.thresholds.empty()) return request;
  request.coupling.boundary = detail::coupling_at_input(request);
  request.nf = request.flavour_scheme().at(request.q02);
  request.thresholds.clear();
  return request;
}

}  // namespace

namespace detail {

Identities::Identities(Case request)
    : request_(std::move(request)),
      nmax_(request_.nmax.value()),
      digits_(request_.accuracy.wanted_digits()),
      skewness_(request_.skewness_of(request_.skewness.at(0))),
      gamma_(request_.channel(), request_.indices(nmax_)),
      a0_(request_.a<Interval>(request_.q02)),
      a_(request_.a<Interval>(request_.q2.at(0))),
      input_(input_at(skewness_)) {}

ConformalMoments<Interval> Identities::input_at(const Skewness& skewness) const {
  return request_.input_moments<Interval>(skewness, nmax_);
}

ConformalMoments<Interval> Identities::evolved_at(const Skewness& skewness) const {
  return evolve_moments(gamma_, request_.scheme, skewness.zeta, input_at(skewness), a0_, {a_},
                        0)[0];
}

std::vector<int> Identities::sample(const Indices& indices) {
  const int count = indices.count();
  std::vector<int> chosen;
  for (int i = 0; i < count; ++i) {
    if (i < 4 || i >= count - 3 || i % (count / 7 + 1) == 0) chosen.push_back(indices[i]);
  }
  return chosen;
}

std::vector<std::pair<int, int>> Identities::sample_below_diagonal() const {
  std::vector<std::pair<int, int>> pairs;
  for (const int j : sample(gamma_.indices())) {
    for (const int k : sample({gamma_.indices().first, 2, j - 2})) pairs.emplace_back(j, k);
  }
  return pairs;
}

}  // namespace detail

std::vector<Verdict> verify(const Case& request) {
  const Case checked = case_to_verify(request);
  if (checked.is_sampled()) return detail::fit_against_series(checked);
  Case costliest = checked;
  costliest.scheme.solution = Solution::exact;
  const Cost one_run = estimated_cost(costliest, *checked.nmax);
  require_affordable({8 * one_run.seconds, one_run.bytes});

  const PrecisionScope scope(2 * predicted_lost_bits(costliest, 0) +
                             predicted_lost_bits(checked, *checked.nmax) +
                             bits_for_digits(checked.accuracy.wanted_digits()) + 128);
  const detail::Identities identities(in_one_channel(checked));
  std::vector<Verdict> verdicts;
  const auto add = [&](const std::vector<Verdict>& group) {
    verdicts.insert(verdicts.end(), group.begin(), group.end());
  };
  // Some identities use the formulas of a double distribution, or its support and polynomiality.
  const bool is_plain = checked.is_double_distribution();
  add(identities.sum_rules());
  add({identities.symmetry()});
  if (is_plain) add({identities.polynomiality()});
  add({identities.projectors()});
  add(identities.e_forms());
  add({identities.appendix_b()});
  if (is_plain) add({identities.moments_by_quadrature()});
  add(identities.differential_equations());
  add(identities.exact_solution());
  add(identities.perturbative_orders());
  if (is_plain) add({identities.forward_limit(), identities.erbl_limit()});
  add({identities.asymptotic_form(), identities.flavour_sum(checked.thresholds)});
  add(identities.at_thresholds(checked.thresholds));
  if (is_plain) add(identities.sampled_inputs());
  add({identities.printed_b(), identities.other_arithmetic()});
  add(identities.routes());
  add(identities.compton_form_factors());
  add({identities.mellin_moments(), identities.kernel_action()});
  return verdicts;
}

Table verdict_table(const Case& request, const std::vector<Verdict>& verdicts) {
  Table table = table_for("verify", case_to_verify(request));
  table.columns = {"identity", "residual", "tolerance", "verdict", "scope"};
  for (const Verdict& verdict : verdicts) {
    table.rows.push_back({Cell::label(verdict.identity),
                          Cell::bound(verdict.residual),
                          {Real::from_magnitude(verdict.tolerance).text(1), true},
                          Cell::label(verdict.passed() ? "pass" : "fail"),
                          Cell::label(verdict.scope)});
  }
  return table;
}

}  // namespace gpdref
