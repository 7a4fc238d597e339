// Boost.Math has these functions, but gives no enclosures and caches values of one precision.

#include "gpdref/qcd/continuation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {
namespace {

/// S_l(z) for real z > −1: γ_E + ψ(z + 1), ζ(2) − ψ′(z + 1) and ζ(3) + ψ″(z + 1)/2.
class RealHarmonicSum {
 public:
  Interval operator()(int l, const Rational& z) { return tail(l, 1) - tail(l, z + 1); }

 private:
  /// B_2m/(2m)!
  const Interval& bernoulli(int m) {
    for (int next = count_of(bernoulli_); next <= m; ++next) {
      ProductSum<Interval> sum;
      for (int i = 1; i < next; ++i) sum.add(bernoulli_[i], bernoulli_[next - i]);
      bernoulli_.push_back(sum.value() / -(2 * next + 1));
    }
    return bernoulli_[m];
  }

  /// Σ_k (w + k)^−l, or −ψ(w) for l = 1, by Euler–Maclaurin. The summand is completely monotone,
  /// so the first term left out bounds the remainder.
  Interval tail(int l, const Rational& start) {
    Interval w(start);
    Interval sum;
    for (long k = 0; k < working_precision(); ++k, w += 1) sum += 1 / integer_power(w, l);
    sum += (l == 1 ? -log(w) : integer_power(w, 1 - l) / (l - 1)) + integer_power(w, -l) / 2;
    Interval derivative = l * integer_power(w, -l - 1);
    for (int m = 1;; ++m) {
      const Interval term = bernoulli(m) * derivative;
      if (upper(term) < Magnitude::power_of_two(-working_precision())) {
        widen(sum, upper(term));
        return sum;
      }
      sum += term;
      derivative = derivative * ((l + 2 * m - 1) * (l + 2 * m)) / square(w);
    }
  }

  std::vector<Interval> bernoulli_{Interval(1), Interval(Rational(1, 12))};
};

/// Σ_k (−1)^k m(n + k), where m(s) = ζ(2)/s − S₁(s)/s² is a moment of Li₂. The acceleration of
/// Cohen, Rodriguez Villegas and Zagier has an error below m(n)/T_M(3).
Interval dilogarithm_integral(const Rational& n, Interval s1) {
  const long terms = 2 * working_precision() / 5;
  const Interval zeta2 = riemann_zeta<Interval>(2);
  const Interval growth = integer_power(3 + sqrt(Interval(8)), terms);
  const Interval chebyshev = (growth + 1 / growth) / 2;
  Interval s(n);
  const Magnitude error = upper(zeta2 / s / chebyshev);
  Interval coefficient(-1);
  Interval weight = -chebyshev;
  Interval sum;
  for (long k = 0; k < terms; ++k) {
    weight = coefficient - weight;
    sum += weight * (zeta2 - s1 / s) / s;
    coefficient = coefficient * (2 * (k + terms) * (k - terms)) / ((2 * k + 1) * (k + 1));
    s += 1;
    s1 += 1 / s;
  }
  sum /= chebyshev;
  widen(sum, error);
  return sum;
}

Interval fitted_dilogarithm_integral(const Rational& n) {
  Rational sum;
  int power = 0;
  for (const long coefficient : {30, 10990, -15463, 32860, -37887, 17646}) {
    sum += Rational(coefficient, 10000) / (n + power++);
  }
  return Interval(sum);
}

}  // namespace

template <class T>
HarmonicSums<T> continued_harmonic_sums(const Rational& j, int sigma, Dilogarithm dilogarithm) {
  if (j <= -1) throw InputError(fmt::format("j = {} is out of range; use j > -1", j.text()));
  const Rational n = j + 1;
  const Rational half = sigma == 1 ? n / 2 : (n - 1) / 2;
  RealHarmonicSum s;
  const auto sum = [&](int l, const Rational& z) {
    return rounded_from_interval<T>([&] { return s(l, z); });
  };
  T s_tilde = rounded_from_interval<T>([&] {
    const Interval s1 = s(1, n);
    const Interval integral = dilogarithm == Dilogarithm::fit ? fitted_dilogarithm_integral(n)
                                                              : dilogarithm_integral(n, s1);
    const Interval digammas = s(1, (n - 1) / 2) - s(1, n / 2 - 1);
    return -5 * riemann_zeta<Interval>(3) / 8 +
           sigma * (s1 / square(n) - riemann_zeta<Interval>(2) / 2 * digammas + integral);
  });
  return {sum(1, n), sum(2, n), sum(2, half), sum(3, half), std::move(s_tilde), sigma};
}

std::string ZetaNumber::text() const {
  const auto multiple = [](const Rational& factor, const char* name) {
    return factor == 0 ? ""
                       : fmt::format("{}{}*{}", factor > 0 ? "+" : "", factor.fraction(), name);
  };
  return rational.fraction() + multiple(zeta2, "zeta2") + multiple(zeta3, "zeta3");
}

Interval ZetaNumber::enclosure() const {
  return rational + zeta2 * riemann_zeta<Interval>(2) + zeta3 * riemann_zeta<Interval>(3);
}

// The result is linear in ζ(2) and ζ(3), so three rational evaluations give its coefficients.
std::vector<Block<ZetaNumber>> exact_forward_two_loop(const Channel& channel,
                                                      const std::vector<int>& indices) {
  if (indices.empty()) return {};
  const int last = std::ranges::max(indices);
  const auto plain = harmonic_sums<Rational>(last, channel.sigma(), {0, 0});
  const auto with_zeta2 = harmonic_sums<Rational>(last, channel.sigma(), {1, 0});
  const auto with_zeta3 = harmonic_sums<Rational>(last, channel.sigma(), {0, 1});
  std::vector<Block<ZetaNumber>> result(indices.size());
  detail::parallel_for("anomalous dimensions", count_of(indices), [&](int position) {
    const int j = indices[position];
    const auto one = forward_two_loop<Rational>(channel, j, plain.at(j));
    const auto two = forward_two_loop<Rational>(channel, j, with_zeta2[j]) - one;
    const auto three = forward_two_loop<Rational>(channel, j, with_zeta3[j]) - one;
    const auto entry = [&](int i) { return ZetaNumber{one[i], two[i], three[i]}; };
    result[position] = {entry(0), entry(1), entry(2), entry(3)};
  });
  return result;
}

#define INSTANTIATE(T) \
  template HarmonicSums<T> continued_harmonic_sums<T>(const Rational&, int, Dilogarithm);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
