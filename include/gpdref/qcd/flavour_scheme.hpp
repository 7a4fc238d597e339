#pragma once

#include <vector>

#include "gpdref/numeric/rational.hpp"

namespace gpdref {

/// A stretch of Q² with one number of flavours. It may run downward.
struct Leg {
  Rational from;  ///< Q² at the start, in GeV².
  Rational to;    ///< Q² at the end, in GeV².
  int nf;         ///< The number of flavours that are active in between.
};

/// The number of active flavours at each scale.
struct FlavourScheme {
  /// The fixed number or, with thresholds, the one that Λ belongs to.
  int nf = 4;
  /// m_c², m_b² and m_t² in GeV², or the first of them. Three flavours are active below.
  std::vector<Rational> thresholds{};

  /// The number below every threshold: 3, or `nf` if there are none.
  [[nodiscard]] int fewest() const { return thresholds.empty() ? nf : 3; }
  /// The number above every threshold.
  [[nodiscard]] int most() const { return fewest() + static_cast<int>(thresholds.size()); }
  /// The number of active flavours at `q2`; a flavour is already active at its threshold.
  [[nodiscard]] int at(const Rational& q2) const;
  /// The way between two scales, cut at the thresholds; empty if they are equal.
  [[nodiscard]] std::vector<Leg> legs(const Rational& from, const Rational& to) const;
};

/// Throws InputError unless the thresholds are at most three, positive and rising.
void validate(const FlavourScheme& flavours);

}  // namespace gpdref
