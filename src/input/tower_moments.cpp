// With J = n − parton, and ν the index of the parton's Gegenbauer polynomials,
//   W_m = (J + 1)_2m/(J + ν)_2m · Σ_k (J + ν)_(m+k) p_k / ((−4)^(m−k) (m − k)!),
// where each term of the double distribution adds A B(p + J + 1, q + 2k + 1)/(4^k k! (b + 3/2)_k)
// to p_k. With no profile only p_0 is left.

#include "gpdref/model/tower_moments.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "gpdref/model/moments.hpp"
#include "gpdref/numeric/execution.hpp"
#include "input/term_tower.hpp"

namespace gpdref {
namespace {

/// The bits that the alternating sum loses with each step in m. Arb loses more, since its error
/// bounds also grow in the recurrences.
template <class T>
constexpr long lost_bits_per_term = std::same_as<T, Complex> ? 5 : 3;

/// A B(p + J + 1, q + 1). For a small whole q that is a short product.
template <class T>
T first_moment(const DoubleDistributionTerm& term, const T& degree) {
  constexpr int longest_product = 20;
  const T first = degree + (term.p + 1);
  if (!term.q.is_integer() || term.q > longest_product) {
    const Complex a = Complex(degree) + (term.p + 1);
    return T(term.coefficient * gamma_function(a) * gamma_function(Complex(term.q + 1)) *
             reciprocal_gamma(a + (term.q + 1)));
  }
  T product = first;
  long factorial = 1;
  for (int i = 1, last = static_cast<int>(to_double(term.q)); i <= last; ++i) {
    product *= first + i;
    factorial *= i;
  }
  return T(term.coefficient) * factorial / product;
}

/// The bits by which the terms cancel each other, as those of a fit do.
long cancelled_bits(const DoubleDistribution& distribution, const Complex& degree) {
  constexpr double most = 200;
  const auto is_negative = [](const DoubleDistributionTerm& term) { return term.coefficient < 0; };
  if (std::ranges::count_if(distribution, is_negative) < 2) return 0;
  const detail::WideComplex wide(degree);
  detail::WideComplex sum;
  Magnitude size;
  for (const DoubleDistributionTerm& term : distribution) {
    const detail::WideComplex moment = first_moment(term, wide);
    sum += moment;
    size += upper(moment);
  }
  const double bits = (size / upper(sum)).log2();
  return bits > 0 ? std::lround(std::min(bits, most)) : 0;
}

/// From k to k + 1 a term is divided by (s + 2k)(s + 2k + 1), with s = p + q + J + 2. The rest of
/// its factor is shared by the terms that have its q and b. Going down in k needs one division.
template <class T>
std::vector<T> profile_weighted_moments(const DoubleDistribution& distribution, const T& degree,
                                        int last_term) {
  std::map<std::pair<Rational, Rational>, std::vector<const DoubleDistributionTerm*>> by_shape;
  for (const DoubleDistributionTerm& term : distribution)
    by_shape[{term.q, term.b}].push_back(&term);
  std::vector<T> moments(last_term + 1);
  for (const auto& [shape, terms] : by_shape) {
    const int mmax = shape.second == no_profile ? 0 : last_term;
    std::vector<T> weights;
    std::vector<T> products(terms.size() * (mmax + 1));
    auto product = products.begin();
    for (const DoubleDistributionTerm* term : terms) {
      const T last = degree + (term->p + term->q + (2 * mmax + 2));
      T divisor = last * (last + 1);
      T change = 4 * last + 6;
      const T eight(8);
      product[mmax] = T(1);
      for (int k = mmax - 1; k >= 0; --k)
        T::multiply(product[k], product[k + 1], divisor -= change -= eight);
      weights.push_back(first_moment(*term, degree) / product[0]);
      product += mmax + 1;
    }
    const auto& [q, b] = shape;
    T factor(1);
    for (int k = 0; k <= mmax; ++k) {
      T sum;
      T::add_dot(sum, weights.data(), 1, &products[k], mmax + 1, count_of(weights));
      T::add_product(moments[k], sum, factor);
      factor *= (q + (2 * k + 1)) * (q + (2 * k + 2)) / ((k + 1) * (4 * b + (4 * k + 6)));
    }
  }
  return moments;
}

template <class T>
std::vector<T> moments_of_tower(const DoubleDistribution& distribution, int parton,
                                const Complex& n, int mmax) {
  std::vector<T> tower(mmax + 1);
  // The gluon has no moment j = 0, and so no tower that starts there.
  if (distribution.empty() || (parton == 1 && upper(n).is_zero())) return tower;
  const long bits = working_precision() + lost_bits_per_term<T> * mmax + 16 +
                    cancelled_bits(distribution, n - parton);
  if constexpr (!std::same_as<T, Complex>) {
    if (bits > T::most_bits)
      return detail::converted<T, Complex>(tower_moments(distribution, parton, n, mmax));
  }
  const PrecisionScope scope(bits);
  const T degree = T(n) - parton;
  const T shifted = degree + gegenbauer_index(parton);
  std::vector<T> rising{T(1)};
  for (int i = 0; i < 2 * mmax; ++i) rising.push_back(rising.back() * (shifted + i));

  std::vector<T> weighted = profile_weighted_moments(distribution, degree, mmax);
  T weight(1);
  for (int k = mmax - 1; k >= 0; --k) weighted[k] *= weight /= -4 * (mmax - k);
  for (int m = mmax; m >= 0; --m) {
    detail::report_progress("input moments", 1 - (m + 1.0) / (mmax + 1));
    T::add_dot(tower[m], &rising[m], 1, weighted.data(), 1, m + 1);
    for (int k = 0; k < m; ++k) weighted[k] *= -4 * (m - k);
  }
  T factor(1);
  for (int m = 1; m <= mmax; ++m) {
    factor *= (degree + (2 * m - 1)) * (degree + 2 * m);
    tower[m] *= factor / rising[2 * m];
  }
  return tower;
}

}  // namespace

std::vector<Complex> tower_moments(const DoubleDistribution& distribution, int parton,
                                   const Complex& n, int mmax) {
  return moments_of_tower<Complex>(distribution, parton, n, mmax);
}

std::vector<detail::WideComplex> detail::wide_tower_moments(const DoubleDistribution& distribution,
                                                            int parton, const Complex& n,
                                                            int mmax) {
  return moments_of_tower<WideComplex>(distribution, parton, n, mmax);
}

}  // namespace gpdref
