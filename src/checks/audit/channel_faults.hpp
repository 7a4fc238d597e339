#pragma once

// Tells a fault in one channel of a kernel from the numerical error of a code.

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "checks/audit/bench.hpp"
#include "checks/compare/piece_fit.hpp"

namespace gpdref::detail {

/// The median of a difference over a peak, which a few poor points do not move, in the worst region
/// away from ξ.
double relative_size(const Reading& reading, const Numbers& difference, double peak);

/// One channel of one order over one short step.
struct ChannelStep {
  Reading reading;
  /// The position of the channel in a Block.
  int entry;
  /// Their change minus ours, with the difference at the order below taken off.
  Numbers difference;
  /// The largest change that this order makes.
  double peak;
  /// What rounding may add to the difference, and what a fault in another channel may.
  double rounding;
  /// What `size` was at the order below.
  double size_below;
  /// The step in ln Q², times this order's power of α_s/2π.
  double unit;
  /// Our case, for the pieces of its kernel.
  Options options;
  /// See Reading::resolution_of.
  double resolution;

  [[nodiscard]] double size() const { return relative_size(reading, difference, peak); }
};

struct ChannelFault {
  std::set<std::string> regions;
  std::optional<PieceFit> piece;
};

/// `all` are the steps of the same kind of distribution, order and number of flavours.
std::optional<ChannelFault> fault_in(const ChannelStep& step, const std::vector<ChannelStep>& all);

}  // namespace gpdref::detail
