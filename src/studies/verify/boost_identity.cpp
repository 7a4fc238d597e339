// cpp_bin_float is Boost's own arithmetic, so this evolution shares none with MPFR, GMP or MPFI.

#include <fmt/format.h>

#include "gpdref/multiprecision.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

using BoostFloat = boost::multiprecision::cpp_bin_float_100;

constexpr int highest_plain_degree = 24;
/// Far enough below the 333 bits of BoostFloat that its rounding is lost in the enclosure.
constexpr long enclosure_bits = 200;

/// The partial sums at t, from the model's parameters on.
template <class T>
Doublet<T> whole_evolution(const Case& request, const Skewness& skewness, int degree,
                           const Rational& t) {
  const auto moments = evolved_moments<T>(request, skewness, degree);
  const SeriesBasis<T> basis({request.basis.quark, Support::full, skewness}, degree);
  Doublet<T> sums;
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    const auto coefficients =
        basis.coefficients(polynomial_moments(basis.polynomials(), parton, degree, moments)[0]);
    for (const T& term : series_terms(coefficients, basis.functions(t))) sums[parton] += term;
  }
  return sums;
}

}  // namespace

Verdict Identities::other_arithmetic() const {
  const int degree = std::min(nmax_, highest_plain_degree);
  const Rational t(3, 7);
  const Doublet<BoostFloat> plain = whole_evolution<BoostFloat>(request_, skewness_, degree, t);
  const PrecisionScope scope(enclosure_bits);
  const Doublet<Interval> enclosure = whole_evolution<Interval>(request_, skewness_, degree, t);
  Agreements found(1);
  for (int parton = 0; parton < 2; ++parton)
    found.add({centre(plain[parton]), {}, {}}, to_value(enclosure[parton]), upper(plain[parton]));
  return {"cpp_bin_float inside the enclosure",
          fmt::format(
              "the NLO sum to degree {}: the distance over the radius (which is {} of the value)",
              degree, print_bound(found.widest())),
          found.residual(), Magnitude(1)};
}

}  // namespace gpdref::detail
