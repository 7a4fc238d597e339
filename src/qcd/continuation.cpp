#include "gpdref/qcd/continuation.hpp"

#include <fmt/format.h>

#include <cmath>

#include "gpdref/numeric/complex.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "qcd/tower_sums.hpp"

namespace gpdref {
namespace {

/// S_l(z): γ_E + ψ(z + 1), ζ(2) − ψ′(z + 1) and ζ(3) + ψ″(z + 1)/2.
Complex harmonic_sum(int l, const Complex& z) {
  if (l == 1) return polygamma(0, z + 1) - polygamma(0, Complex(1));
  return riemann_zeta<Complex>(l) + polygamma(l - 1, z + 1) / (l == 2 ? -1 : 2);
}

/// Σ_k (−1)^k m(n + k), where m(s) = ζ(2)/s − S₁(s)/s² is a moment of Li₂. For Re n > 0 the
/// acceleration of Cohen, Rodriguez Villegas and Zagier has an error below ζ(2)/(Re n · T_M(3)).
Complex dilogarithm_integral(Complex n, Complex s1) {
  const long terms = 2 * working_precision() / 5;
  const Complex zeta2 = riemann_zeta<Complex>(2);
  Complex sum;
  int sign = 1;
  const auto next_moment = [&] {
    Complex moment = (zeta2 - s1 / n) / n;
    n += 1;
    s1 += 1 / n;
    return moment;
  };
  // Far from the real axis the terms are smooth enough wherever they start.
  const bool is_far = lower(n.imaginary()) > Magnitude(static_cast<double>(working_precision()));
  for (auto left = is_far ? 0 : std::lround(1 - to_double(n.real())); left > 0;
       --left, sign = -sign)
    sum += sign * next_moment();

  const Complex growth = integer_power(3 + sqrt(Complex(8)), terms);
  const Complex chebyshev = (growth + 1 / growth) / 2;
  const Magnitude error = upper(zeta2 / chebyshev) / (is_far ? Magnitude(1) : lower(n.real()));
  Complex coefficient(-1);
  Complex weight = -chebyshev;
  Complex tail;
  for (long k = 0; k < terms; ++k) {
    weight = coefficient - weight;
    tail += weight * next_moment();
    coefficient = coefficient * (2 * (k + terms) * (k - terms)) / ((2 * k + 1) * (k + 1));
  }
  sum += sign * tail / chebyshev;
  widen(sum, error);
  return sum;
}

Complex fitted_dilogarithm_integral(const Complex& n) {
  Complex sum;
  int power = 0;
  for (const long coefficient : {30, 10990, -15463, 32860, -37887, 17646}) {
    sum += Rational(coefficient, 10000) / (n + power++);
  }
  return sum;
}

}  // namespace

HarmonicSums<Complex> continued_harmonic_sums(const Complex& j, int sigma,
                                              Dilogarithm dilogarithm) {
  const PrecisionScope scope(working_precision() + 16);
  const auto s = harmonic_sum;
  const Complex n = j + 1;
  const Complex half = (sigma == 1 ? n : n - 1) / 2;
  const Complex s1 = s(1, n);
  const Complex integral = dilogarithm == Dilogarithm::fit ? fitted_dilogarithm_integral(n)
                                                           : dilogarithm_integral(n, s1);
  const Complex digammas = s(1, (n - 1) / 2) - s(1, n / 2 - 1);
  Complex s_tilde = -5 * riemann_zeta<Complex>(3) / 8 +
                    sigma * (s1 / square(n) - riemann_zeta<Complex>(2) / 2 * digammas + integral);
  return {s1, s(2, n), s(2, half), s(3, half), std::move(s_tilde), sigma};
}

HarmonicSums<Interval> detail::enclose_harmonic_sums(const Rational& j, int sigma,
                                                     Dilogarithm dilogarithm) {
  if (j <= -1) throw InputError(fmt::format("j = {} is out of range; use j > -1", j.text()));
  const HarmonicSums<Complex> sums = continued_harmonic_sums(Complex(j), sigma, dilogarithm);
  return {sums.s1.real(),       sums.s2.real(),      sums.s2_prime.real(),
          sums.s3_prime.real(), sums.s_tilde.real(), sigma};
}

std::vector<HarmonicSums<Complex>> tower_harmonic_sums(const Complex& j, int mmax, int sigma,
                                                       Order order) {
  std::vector<HarmonicSums<Complex>> tower(2 * mmax + 1);
  if (needs_two_loops(order))
    tower[0] = continued_harmonic_sums(j, sigma);
  else
    tower[0].s1 = harmonic_sum(1, j + 1);
  detail::continue_along_tower(tower, j, sigma, order);
  return tower;
}

}  // namespace gpdref
