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

/// A parton of a sector, as the input has it.
using Source = std::pair<Sector, int>;
/// W_0 … W_mmax at eight nodes.
using LaneTower = std::array<ComplexLanes, fast_mmax + 1>;

/// Sets `tower` to `tower_moments` of the terms of one source. It returns how many times noisier
/// that is than the tower of one plain term; `with_noise` includes the terms' cancellation in that.
double input_tower(std::span<const fast::Term> terms, std::span<const TermChannel> channels,
                   const Source& source, const ComplexLanes& n, int mmax, bool with_noise,
                   LaneTower& tower);

/// The same from the exact terms, at whatever precision leaves a double its digits.
void exact_input_tower(const DoubleDistribution& distribution, int parton, const ComplexLanes& n,
                       int mmax, LaneTower& tower);

}  // namespace gpdref::detail
