#pragma once

// The form factors at the input scale from integrals in x, which share nothing with the towers.

#include <array>
#include <complex>

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

struct Integral {
  std::complex<double> value;
  /// An estimate.
  double error = 0;
};

/// The tree, quark and gluon parts at μ = Q: the kernels, integrated over the double distribution.
/// `request` is in the symmetric variables, and has one skewness and no flavour.
std::array<Integral, 3> kernel_integrals(const Case& request);

/// The real part of the tree, from the dispersion integral over H(x, x).
Integral dispersion_integral(const Case& request);

}  // namespace gpdref::detail
