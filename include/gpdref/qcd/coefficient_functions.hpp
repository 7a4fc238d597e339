#pragma once

// The conformal moments of the one-loop coefficient functions of deeply virtual Compton scattering
// in the MS-bar scheme, after Ji and Osborne, and Belitsky and Müller. They multiply a = α_s/2π at
// μ² = Q². u = (j + 1)(j + 2).

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/concepts.hpp"
#include "gpdref/qcd/channel.hpp"

namespace gpdref {

namespace detail {

[[noreturn]] inline void fail_without_compton_amplitude() {
  throw InputError(
      "transversity has no Compton form factor here; use --polarisation unpolarised or helicity");
}

}  // namespace detail

/// c^Q_j, and c^G_j for one flavour. `s1` is S₁(j + 1).
template <Number T>
Doublet<T> compton_coefficients(Polarisation kind, const T& j, const T& s1) {
  const ColourFactors<T> one_flavour(1);
  const T u = (j + 1) * (j + 2);
  const auto quark = [&](int r) -> T {
    return one_flavour.cf *
           (2 * square(s1) - Rational(9, 2) + (r + 2 - 4 * s1) / (2 * u) + 1 / square(u));
  };
  switch (kind) {
    case Polarisation::unpolarised:
      return {quark(3), -2 * one_flavour.tf_nf * ((u + 2) * (2 * s1 - 1 / u) + u) / (u * (j + 3))};
    case Polarisation::helicity:
      return {quark(1), -2 * one_flavour.tf_nf * j / u * (2 * s1 + 1 - 1 / u)};
    case Polarisation::transversity:
      detail::fail_without_compton_amplitude();
  }
  detail::fail_on_unknown_enumerator();
}

/// The same in the conformal scheme of Müller, for unpolarised distributions, but for the term
/// Δ γ⁽⁰⁾ with Δ = [S₁(j + 3/2) − S₁(j + 2) + 2 ln 2]/2. `s2` is S₂(j + 1).
template <Number T>
Doublet<T> conformal_scheme_coefficients(const T& j, const T& s1, const T& s2) {
  const ColourFactors<T> one_flavour(1);
  const T n = j + 1;
  return {one_flavour.cf * (square(s1) - s2 + (Rational(3, 2) - 1 / (n * (n + 1))) * s1 -
                            Rational(9, 2) + 1 / square(n) + 3 / (2 * n)),
          1 / square(n) - (1 + s1) * (square(n) + n + 2) / (n * (n + 1) * (n + 2))};
}

}  // namespace gpdref
