#pragma once

// Lets the formula templates take Boost.Multiprecision's types, such as mpfr_float_100,
// cpp_bin_float_50 and, where a formula is rational, mpq_rational. These carry no error: the sums
// of the method cancel, and it is for the caller to choose enough digits.

#include <boost/math/tools/precision.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include "gpdref/case/detail/moments.hpp"
#include "gpdref/evolution/asymptotic.hpp"
#include "gpdref/evolution/detail/eigenmodes.hpp"
#include "gpdref/evolution/detail/equation.hpp"
#include "gpdref/evolution/detail/evolve_moments.hpp"
#include "gpdref/evolution/detail/exact.hpp"
#include "gpdref/evolution/detail/perturbative.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/model/detail/direct_input.hpp"
#include "gpdref/model/detail/moments.hpp"
#include "gpdref/numeric/boost.hpp"
#include "gpdref/numeric/detail/power_integral.hpp"
#include "gpdref/numeric/detail/quadrature.hpp"
#include "gpdref/numeric/detail/special_functions.hpp"
#include "gpdref/qcd/detail/anomalous_dimensions.hpp"
#include "gpdref/qcd/detail/coupling.hpp"
#include "gpdref/qcd/detail/forward.hpp"
#include "gpdref/qcd/detail/harmonic_sums.hpp"
#include "gpdref/series/detail/e_forms.hpp"
#include "gpdref/series/detail/e_matrix.hpp"
#include "gpdref/series/detail/polynomials.hpp"
#include "gpdref/series/detail/series.hpp"

/// Admits Boost's numbers to the formulas; they carry no error estimate.
template <class Backend, boost::multiprecision::expression_template_option Templates>
struct gpdref::NumberTraits<boost::multiprecision::number<Backend, Templates>> {
  /// The Boost number that these traits describe.
  using Type = boost::multiprecision::number<Backend, Templates>;

  /// True for fractions, such as mpq_rational, which serve only the rational formulas.
  static constexpr bool is_exact = boost::multiprecision::number_category<Type>::value ==
                                   boost::multiprecision::number_kind_rational;
  /// The bits of the mantissa; only for a type that is not exact.
  static long precision() { return boost::math::tools::digits<Type>(); }
};
