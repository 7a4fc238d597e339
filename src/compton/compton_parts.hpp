#pragma once

#include "gpdref/qcd/coefficient_functions.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "gpdref/qcd/forward.hpp"
#include "qcd/tower_sums.hpp"
#include "towers/evolved_contour.hpp"

namespace gpdref::detail {

/// The tree, the quark and the gluon for one flavour. Away from μ = Q, the last two gain
/// −½ ln(Q²/μ²) times the forward γ⁽⁰⁾.
template <class T>
std::vector<AmplitudePart<T>> compton_parts(Polarisation kind, const Rational& factorisation_ratio,
                                            const T& n, int mmax) {
  const Channel one_flavour{Sector::singlet, 1, false, kind};
  using gpdref::tower_harmonic_sums;
  const auto sums = tower_harmonic_sums(n, mmax, one_flavour.sigma(), Order::lo);
  const T logarithm = log(T(factorisation_ratio)) / 2;
  std::vector<AmplitudePart<T>> parts{{0, std::vector(mmax + 1, T(1))}, {0, {}}, {1, {}}};
  for (int i = 0; i <= 2 * mmax; i += 2) {
    Doublet<T> c = compton_coefficients<T>(kind, n + i, sums[i].s1);
    if (factorisation_ratio != 1) {
      const Block<T> gamma = forward_one_loop<T>(one_flavour, n + i, sums[i]);
      c = c + logarithm * Doublet<T>{gamma.qq, gamma.qg};
    }
    parts[1].coefficients.push_back(std::move(c.quark));
    parts[2].coefficients.push_back(std::move(c.gluon));
  }
  return parts;
}

template <class T>
AmplitudeParts<T> compton_parts_for(Polarisation kind, const Rational& factorisation_ratio) {
  return [=](const T& n, int mmax) { return compton_parts(kind, factorisation_ratio, n, mmax); };
}

}  // namespace gpdref::detail
