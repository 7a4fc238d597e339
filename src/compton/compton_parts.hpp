#pragma once

#include "gpdref/qcd/coefficient_functions.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "gpdref/qcd/forward.hpp"
#include "qcd/tower_sums.hpp"
#include "towers/evolved_contour.hpp"

namespace gpdref::detail {

/// The tree, the quark and the gluon for one flavour. Away from μ = Q, the last two gain
/// −½ ln(Q²/μ²) times the forward γ⁽⁰⁾, and in the conformal scheme a further multiple of that.
template <class T>
std::vector<AmplitudePart<T>> compton_parts(Polarisation kind, Subtraction subtraction,
                                            const Rational& factorisation_ratio, const T& n,
                                            int mmax) {
  const Channel one_flavour{Sector::singlet, 1, false, kind};
  const bool is_conformal = subtraction == Subtraction::csbar;
  using gpdref::tower_harmonic_sums;
  const auto sums =
      tower_harmonic_sums(n, mmax, one_flavour.sigma(), is_conformal ? Order::nlo : Order::lo);
  const auto at_half =
      is_conformal ? tower_harmonic_sums(n + Rational(1, 2), mmax, one_flavour.sigma(), Order::lo)
                   : sums;
  const T logarithm = log(T(factorisation_ratio)) / 2;
  const T log_four = log(T(4));
  std::vector<AmplitudePart<T>> parts{{0, std::vector(mmax + 1, T(1))}, {0, {}}, {1, {}}};
  for (int i = 0; i <= 2 * mmax; i += 2) {
    const T j = n + i;
    Doublet<T> c = is_conformal ? conformal_scheme_coefficients<T>(j, sums[i].s1, sums[i].s2)
                                : compton_coefficients<T>(kind, j, sums[i].s1);
    if (factorisation_ratio != 1 || is_conformal) {
      const Block<T> gamma = forward_one_loop<T>(one_flavour, j, sums[i]);
      const T shift =
          is_conformal ? (at_half[i].s1 - sums[i].s1 - 1 / (j + 2) + log_four) / 2 : T();
      c = c + (logarithm + shift) * Doublet<T>{gamma.qq, gamma.qg};
    }
    parts[1].coefficients.push_back(std::move(c.quark));
    parts[2].coefficients.push_back(std::move(c.gluon));
  }
  return parts;
}

template <class T>
AmplitudeParts<T> compton_parts_for(const Case& distributions,
                                    const Rational& factorisation_ratio) {
  return [=, kind = distributions.polarisation, subtraction = distributions.scheme.subtraction](
             const T& n, int mmax) {
    return compton_parts(kind, subtraction, factorisation_ratio, n, mmax);
  };
}

}  // namespace gpdref::detail
