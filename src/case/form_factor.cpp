#include "case/form_factor.hpp"

#include "gpdref/model/flavours.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/qcd/coefficient_functions.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "gpdref/qcd/forward.hpp"
#include "qcd/tower_sums.hpp"

namespace gpdref::detail {
namespace {

/// The last two are the derivatives of the two before in ln Q², which a timelike process needs.
enum ComptonList { tree_list, quark_list, gluon_list, quark_slope_list, gluon_slope_list };

/// The weights for one flavour. Away from μ = Q, those of the quark and the gluon gain −½ ln(Q²/μ²)
/// times the forward γ⁽⁰⁾, and in the conformal scheme a further multiple of that.
template <class T>
std::vector<std::vector<T>> compton_weights(Polarisation kind, Subtraction subtraction,
                                            const FormFactorChoices& choices, const T& n,
                                            int mmax) {
  const Channel one_flavour{Sector::singlet, 1, false, kind};
  const bool is_conformal = subtraction == Subtraction::csbar;
  using gpdref::tower_harmonic_sums;
  const auto sums =
      tower_harmonic_sums(n, mmax, one_flavour.sigma(), is_conformal ? Order::nlo : Order::lo);
  const auto at_half =
      is_conformal ? tower_harmonic_sums(n + Rational(1, 2), mmax, one_flavour.sigma(), Order::lo)
                   : sums;
  const T logarithm = log(T(choices.factorisation_ratio)) / 2;
  const T log_four = log(T(4));

  std::vector<std::vector<T>> lists((choices.is_timelike ? gluon_slope_list : gluon_list) + 1);
  lists[tree_list].assign(mmax + 1, T(1));
  for (int i = 0; i <= 2 * mmax; i += 2) {
    const T j = n + i;
    Doublet<T> c = is_conformal ? conformal_scheme_coefficients<T>(j, sums[i].s1, sums[i].s2)
                                : compton_coefficients<T>(kind, j, sums[i].s1);
    if (choices.factorisation_ratio != 1 || is_conformal || choices.is_timelike) {
      const Block<T> gamma = forward_one_loop<T>(one_flavour, j, sums[i]);
      const T shift =
          is_conformal ? (at_half[i].s1 - sums[i].s1 - 1 / (j + 2) + log_four) / 2 : T();
      c = c + (logarithm + shift) * Doublet<T>{gamma.qq, gamma.qg};
      if (choices.is_timelike) {
        lists[quark_slope_list].push_back(gamma.qq / -2);
        lists[gluon_slope_list].push_back(gamma.qg / -2);
      }
    }
    lists[quark_list].push_back(std::move(c.quark));
    lists[gluon_list].push_back(std::move(c.gluon));
  }
  return lists;
}

/// The sum of the weights of the flavours that are active at a scale, with which the gluon enters.
Rational gluon_charge(const Case& distributions, const Rational& scale) {
  const int active = distributions.flavour_scheme().at(scale);
  if (distributions.flavour)
    return FlavourWeights(*distributions.flavour).singlet_share(active) * active;
  return distributions.sector == Sector::singlet ? active : 0;
}

// Müller, Pire, Szymanowski and Wagner (2012): ℋ_T = ℋ* − iπ ∂ℋ*/∂ln Q², and for helicity minus
// that.
std::vector<Mixture> compton_results(const std::vector<ObservablePart>& parts, bool is_timelike,
                                     const Case& distributions, const Rational& scale) {
  const Float a = distributions.scheme.needs_two_loops() ? distributions.a<Float>(scale) : Float();
  constexpr int total = gluon_list + 1;
  std::vector results(2L * (total + 1), Mixture(parts.size()));
  for (int i = 0; i < count_of(parts); ++i) {
    const ObservablePart& part = parts[i];
    int side = part.projection == Projection::dispersive ? 0 : 1;
    int term = part.list;
    Float factor = pi<Float>() * (part.parton == 1 ? gluon_charge(distributions, scale) : 1);
    if (is_timelike && distributions.channel().is_helicity()) factor = -factor;
    if (term >= quark_slope_list) {
      factor = factor * -pi<Float>();
      side = 1 - side;
      term = part.parton == 0 ? quark_list : gluon_list;
    } else if (is_timelike && side == 1) {
      factor = -factor;
    }
    results[2 * term + side][i] = factor;
    results[2 * total + side][i] = part.is_correction ? a * factor : factor;
  }
  return results;
}

}  // namespace

Observable form_factor(const Case& distributions, const FormFactorChoices& choices) {
  std::vector<ObservablePart> parts;
  const auto add = [&](const std::string& name, int parton, ComptonList list) {
    parts.push_back({"real " + name, parton, Projection::dispersive, list, list != tree_list});
    parts.push_back({"imaginary " + name, parton, Projection::absorptive, list, list != tree_list});
  };
  add("tree", 0, tree_list);
  add("quark", 0, quark_list);
  add("gluon", 1, gluon_list);
  if (choices.is_timelike) {
    add("slope of the quark", 0, quark_slope_list);
    add("slope of the gluon", 1, gluon_slope_list);
  }

  Observable amplitude{parts,
                       [parts, choices](const Case& request, const Rational& scale) {
                         return compton_results(parts, choices.is_timelike, request, scale);
                       },
                       2};
  const auto weights = [choices, kind = distributions.polarisation,
                        subtraction = distributions.scheme.subtraction](const auto& n, int mmax) {
    return compton_weights(kind, subtraction, choices, n, mmax);
  };
  amplitude.weights = {weights, weights, weights};
  amplitude.is_expanded = choices.is_expanded;
  // The quark's coefficient adds ln² m to the terms.
  amplitude.at_crossing = {.share_of_digits = 0.8, .least_digits = 12, .budgets = 4};
  return amplitude;
}

}  // namespace gpdref::detail
