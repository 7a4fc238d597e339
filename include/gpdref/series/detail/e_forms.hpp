#pragma once

// The paper's Γ functions stand here as rising factorials, which keeps every form rational, and
// finite at α + β = −1. By the duplication formula
//   2^(2ν−1) Γ(ν) Γ(k + ν + ½) / (Γ(½) Γ(2k + 2ν)) = 1/(4^k (ν)_k).

#include "gpdref/model/moments.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/series/e_forms.hpp"

namespace gpdref {
namespace detail {

/// (a)_n/(b)_n, factor by factor, so that a double does not overflow.
template <class T>
T rising_ratio(const Rational& a, const Rational& b, int n) {
  T result(1);
  T top(a);
  T bottom(b);
  for (int i = 0; i < n; ++i, top += 1, bottom += 1) result = std::move(result) * top / bottom;
  return result;
}

/// Adds the terms of first · pFq(−n, upper…; lower…; z) to `sum`.
template <class T>
void add_hypergeometric(TermSum<T>& sum, T term, int n, const std::vector<Rational>& upper_indices,
                        const std::vector<Rational>& lower_indices, const Rational& z) {
  std::vector<T> tops(upper_indices.begin(), upper_indices.end());
  std::vector<T> bottoms(lower_indices.begin(), lower_indices.end());
  const T& argument = detail::operand<T>(z);
  const T one(1);
  sum.add(term);
  for (int m = 0; m < n; ++m) {
    term = std::move(term) * argument * (m - n) / (m + 1);
    for (int i = 0; i < count_of(tops); ++i) {
      term *= tops[i];
      term /= bottoms[i];
      tops[i] += one;
      bottoms[i] += one;
    }
    sum.add(term);
  }
}

inline void require_form_holds(EForm form, const Basis& basis, Support support) {
  if (form == EForm::appendix_c && support != Support::positive) {
    throw InputError("the form of appendix C holds on 0 ≤ x ≤ 1; add --support positive");
  }
  if ((form == EForm::jacobi || form == EForm::gegenbauer) && support != Support::full) {
    throw InputError("this form holds on the full support; use --form appendix-c or integral");
  }
  if (form == EForm::gegenbauer && basis.alpha != basis.beta) {
    throw InputError("the Gegenbauer form needs α = β; use --form jacobi");
  }
}

}  // namespace detail

template <Number T>
PrintedForm<T>::PrintedForm(EForm form, const Basis& basis, Support support,
                            const Skewness& skewness, int parton, int j_max)
    : form_(form),
      polynomials_(basis, support, skewness),
      nu_(gegenbauer_index(parton)),
      conversion_(polynomials_.normalisations<T>(j_max)) {
  detail::require_form_holds(form, basis, support);
  const Basis printed{form == EForm::gegenbauer ? Family::gegenbauer : Family::jacobi, basis.alpha,
                      basis.beta};
  const auto normalisations = Polynomials(printed, support, skewness).normalisations<T>(j_max);
  for (int j = 0; j <= j_max; ++j) {
    conversion_[j] = printed.family == basis.family ? T(1) : T(conversion_[j] / normalisations[j]);
  }
  if (form == EForm::integral) rule_ = polynomial_rule<T>(2 * j_max + 2 + 2 * parton);
}

template <Number T>
TermSum<T> PrintedForm<T>::operator()(int j, int k) const {
  if (k > j) return {};
  if (form_ == EForm::integral) return integral(j, k);
  if (form_ == EForm::jacobi) return jacobi(j, k);
  return form_ == EForm::gegenbauer ? gegenbauer(j, k) : appendix_c(j, k);
}

/// (j + α + β + 1)_k (k + index + 1)_(j−k) / (4^k (ν)_k (j − k)!)
template <Number T>
T PrintedForm<T>::jacobi_prefactor(int j, int k, const Rational& index) const {
  const auto& [family, alpha, beta] = polynomials_.basis();
  return conversion_.at(j) * detail::rising_ratio<T>(j + alpha + beta + 1, nu_, k) /
         integer_power(T(4), k) * detail::rising_ratio<T>(k + index + 1, 1, j - k);
}

// d^k/dz^k P^(α,β)_j = (j + α + β + 1)_k/2^k · P^(α+k,β+k)_(j−k), and the chain rule cancels 1/ζ^k.
template <Number T>
TermSum<T> PrintedForm<T>::integral(int j, int k) const {
  const auto& [family, alpha, beta] = polynomials_.basis();
  const Skewness& skewness = polynomials_.skewness();
  const int half_odd = static_cast<int>(nu_.floor());  // ν − 1/2
  const Polynomials derivative(Basis::jacobi(alpha + k, beta + k), Support::full, skewness);
  const T prefactor = conversion_.at(j) * detail::rising_ratio<T>(Rational(1, 2), 1, half_odd) *
                      (nu_ + k) * detail::rising_ratio<T>(j + alpha + beta + 1, half_odd + 1, k) *
                      integer_power(T(polynomials_.slope() / (4 * (2 - skewness.zeta))), k) *
                      derivative.normalisations<T>(j - k).back();
  std::vector<std::pair<T, T>> recurrence;
  recurrence.reserve(j - k);
  for (int n = 0; n < j - k; ++n) {
    recurrence.emplace_back(derivative.shift(n) - 2 * polynomials_.z_of_t(0), derivative.weight(n));
  }
  TermSum<T> sum;
  for (int i = 0; i < count_of(rule_.nodes); ++i) {
    const T& t = rule_.nodes[i];
    const T argument = t * (2 * polynomials_.slope() * skewness.xi);
    T previous;
    T polynomial(1);
    for (const auto& [shift, weight] : recurrence) {
      previous = std::exchange(polynomial, T((argument - shift) * polynomial - weight * previous));
    }
    sum.add(prefactor * rule_.weights[i] * integer_power(1 - square(t), k + half_odd) * polynomial);
  }
  return sum;
}

template <Number T>
TermSum<T> PrintedForm<T>::jacobi(int j, int k) const {
  const auto& [family, alpha, beta] = polynomials_.basis();
  const Rational& zeta = polynomials_.skewness().zeta;
  T outer = jacobi_prefactor(j, k, alpha) / integer_power(T(2 - zeta), k);
  TermSum<T> sum;
  for (int l = 0; l <= j - k; ++l) {
    detail::add_hypergeometric<T>(sum, outer, l, {k + nu_ + Rational(1, 2)}, {2 * k + 2 * nu_ + 1},
                                  zeta);
    outer *= -(j + k + l + alpha + beta + 1) * (j - k - l) /
             ((l + 1) * (k + l + alpha + 1) * (2 - zeta));
  }
  return sum;
}

template <Number T>
TermSum<T> PrintedForm<T>::gegenbauer(int j, int k) const {
  TermSum<T> sum;
  if ((j - k) % 2 != 0) return sum;
  const int m = (j - k) / 2;
  const Rational mu = polynomials_.basis().alpha + Rational(1, 2);
  const auto& [zeta, xi] = polynomials_.skewness();
  const T prefactor = conversion_.at(j) * (m % 2 == 0 ? 1 : -1) *
                      detail::rising_ratio<T>(mu, nu_, k) * detail::rising_ratio<T>(mu + k, 1, m) /
                      integer_power(T(2 - zeta), k);
  detail::add_hypergeometric<T>(sum, prefactor, m, {mu + m + k}, {nu_ + k + 1}, square(xi));
  return sum;
}

template <Number T>
TermSum<T> PrintedForm<T>::appendix_c(int j, int k) const {
  const auto& [family, alpha, beta] = polynomials_.basis();
  TermSum<T> sum;
  detail::add_hypergeometric<T>(sum, jacobi_prefactor(j, k, beta) * ((j - k) % 2 == 0 ? 1 : -1),
                                j - k, {j + k + alpha + beta + 1, k + nu_ + Rational(1, 2)},
                                {2 * k + 2 * nu_ + 1, k + beta + 1}, polynomials_.skewness().zeta);
  return sum;
}

}  // namespace gpdref
