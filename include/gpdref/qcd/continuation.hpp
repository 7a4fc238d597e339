#pragma once

// The anomalous dimensions away from the physical moments: at either σ, and at real or complex j.

#include <string>

#include "gpdref/qcd/forward.hpp"

namespace gpdref {

/// How ∫ x^(n−1) Li₂(x)/(1 + x) dx is evaluated.
enum class Dilogarithm {
  exact,
  fit,  ///< with the polynomial of Glück, Reya and Vogt that the paper quotes, which is off by 1e-2
};

/// The sums at a complex j, from the polygamma functions and the dilogarithm integral.
HarmonicSums<Complex> continued_harmonic_sums(const Complex& j, int sigma,
                                              Dilogarithm dilogarithm = Dilogarithm::exact);

/// The sums at j, j + 2, …, j + 2·mmax, at the positions 0, 2, …, 2·mmax. Order::lo has S₁ alone.
std::vector<HarmonicSums<Complex>> tower_harmonic_sums(const Complex& j, int mmax, int sigma,
                                                       Order order);

namespace detail {
HarmonicSums<Interval> enclose_harmonic_sums(const Rational& j, int sigma, Dilogarithm dilogarithm);
}  // namespace detail

/// The sums at a real j > −1.
template <InexactNumber T>
HarmonicSums<T> continued_harmonic_sums(const Rational& j, int sigma,
                                        Dilogarithm dilogarithm = Dilogarithm::exact) {
  const HarmonicSums<Interval> sums = [&] {
    const PrecisionScope scope(precision_of<T>() + 32);
    return detail::enclose_harmonic_sums(j, sigma, dilogarithm);
  }();
  const auto rounded = [](const Interval& x) { return from_ball<T>(centre(x), radius(x)); };
  return {rounded(sums.s1),       rounded(sums.s2),      rounded(sums.s2_prime),
          rounded(sums.s3_prime), rounded(sums.s_tilde), sigma};
}

/// rational + zeta2 · ζ(2) + zeta3 · ζ(3)
struct ZetaNumber {
  Rational rational;  ///< The term that is free of ζ(2) and ζ(3).
  Rational zeta2;     ///< The coefficient of ζ(2) = π²/6.
  Rational zeta3;     ///< The coefficient of ζ(3).

  /// Such as "1/3-2*zeta2+1*zeta3"; the bare fraction where that is all.
  [[nodiscard]] std::string text() const;
  /// An interval that contains the number, at the working precision.
  [[nodiscard]] Interval enclosure() const;
};

/// `forward_two_loop` at each integer j of `indices`, for the channel's σ, exactly.
std::vector<Block<ZetaNumber>> exact_forward_two_loop(const Channel& channel,
                                                      const std::vector<int>& indices);

}  // namespace gpdref
