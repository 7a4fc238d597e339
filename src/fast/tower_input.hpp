#pragma once

#include <span>

#include "fast/lanes.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/fast/input_moments.hpp"
#include "gpdref/qcd/channel.hpp"

namespace gpdref::detail {

inline constexpr int fast_mmax = limits::mmax_in_fast;

/// What a Term::channel stands for.
struct TermChannel {
  Sector sector;
  int parton;
  double profile;
  /// Takes the coefficient to that at ξ = 0.
  double weight = 1;

  friend bool operator==(const TermChannel&, const TermChannel&) = default;
};

/// Writes W_0 … W_mmax of one parton of one sector at the nodes `n`, each `stride` after the last.
/// It is `tower_moments` for the terms of that parton.
void input_tower(std::span<const fast::Term> terms, std::span<const TermChannel> channels,
                 Sector sector, int parton, const ComplexLanes& n, int mmax, ComplexLanes* tower,
                 long stride);

}  // namespace gpdref::detail
