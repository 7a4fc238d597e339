// With J = n − parton, and ν the index of the parton's Gegenbauer polynomials,
//   W_m = (J + 1)_2m/(J + ν)_2m · Σ_k (J + ν)_(m+k) p_k / ((−4)^(m−k) (m − k)!),
// where each term of the double distribution adds A B(p + J + 1, q + 2k + 1)/(4^k k! (b + 3/2)_k)
// to p_k.

#include "gpdref/model/tower_moments.hpp"

#include "gpdref/model/moments.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref {
namespace {

/// What the alternating sum and the recurrences take from each step in m.
constexpr long lost_bits_per_term = 5;

std::vector<Complex> profile_weighted_moments(const DoubleDistribution& distribution,
                                              const Complex& degree, int mmax) {
  std::vector<Complex> moments(mmax + 1);
  for (const DoubleDistributionTerm& term : distribution) {
    const Complex first = degree + (term.p + 1);
    const Complex both = first + (term.q + 1);
    Complex moment = term.coefficient * gamma_function(first) *
                     gamma_function(Complex(term.q + 1)) * reciprocal_gamma(both);
    for (int k = 0; k <= mmax; ++k) {
      moments[k] += moment;
      moment *=
          (term.q + (2 * k + 1)) * (term.q + (2 * k + 2)) / ((k + 1) * (4 * term.b + (4 * k + 6)));
      moment /= (both + 2 * k) * (both + (2 * k + 1));
    }
  }
  return moments;
}

}  // namespace

std::vector<Complex> tower_moments(const DoubleDistribution& distribution, int parton,
                                   const Complex& n, int mmax) {
  std::vector<Complex> tower(mmax + 1);
  // The gluon has no moment j = 0, and so no tower that starts there.
  if (distribution.empty() || (parton == 1 && upper(n).is_zero())) return tower;
  const PrecisionScope scope(working_precision() + lost_bits_per_term * mmax + 16);
  const Complex degree = n - parton;
  const Complex shifted = degree + gegenbauer_index(parton);
  std::vector<Complex> rising{Complex(1)};
  for (int i = 0; i < 2 * mmax; ++i) rising.push_back(rising.back() * (shifted + i));

  std::vector<Complex> weighted = profile_weighted_moments(distribution, degree, mmax);
  Complex factor(1);
  for (int m = 0; m <= mmax; ++m) {
    detail::report_progress("input moments", 1.0 * m / (mmax + 1));
    for (int k = 0; k < m; ++k) weighted[k] /= -4 * (m - k);
    if (m > 0) factor *= (degree + (2 * m - 1)) * (degree + 2 * m);
    Complex::add_dot(tower[m], &rising[m], 1, weighted.data(), 1, m + 1);
    tower[m] *= factor / rising[2 * m];
  }
  return tower;
}

}  // namespace gpdref
