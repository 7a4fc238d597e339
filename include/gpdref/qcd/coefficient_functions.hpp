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

}  // namespace gpdref
