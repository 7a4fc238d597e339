#pragma once

#include <optional>

#include "case/inputs.hpp"

namespace gpdref::detail {

/// A D-term, a pole or a probe is made of whole partial waves. They stay inside |x| < ξ, and evolve
/// as the problem at ξ = 1 in the variable x/ξ, so one series in their own polynomials serves every
/// ξ.
struct InnerWaves {
  /// Empty if a valid case has none, or asks for the series of its whole input.
  static std::optional<InnerWaves> of(const Case& request);

  /// The waves of one of those alone, at ξ = 1 in the symmetric variables and at t = 0, as a case
  /// for the series.
  Case alone;
  /// The case without them, unless nothing is left.
  std::optional<Case> rest;
  int highest_spin;

  /// What takes a value of `alone` to that at a skewness and a t, in the symmetric variables.
  [[nodiscard]] Rational factor(const Skewness& at, int parton, const Rational& t) const;
  /// Whether evolution adds higher waves.
  [[nodiscard]] bool is_endless() const { return feeds_higher_waves(alone); }
};

}  // namespace gpdref::detail
