#pragma once

// Tells a fault in one channel of a kernel from the numerical error of a code.

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "checks/audit/bench.hpp"
#include "checks/compare/piece_fit.hpp"

namespace gpdref::detail {

/// One channel of one order over one short step.
struct ChannelStep {
  Reading reading;
  /// The position of the channel in a Block.
  int entry;
  /// With any lower order taken off.
  Numbers difference;
  /// The largest change that this order makes.
  double peak;
  /// What rounding may add to the difference, and what a fault in another channel may.
  double noise;
  /// What `size` was at the order below.
  double size_below;
  /// The step in ln Q², times this order's power of α_s/2π.
  double unit;
  /// Our case, for the pieces of its kernel.
  Options options;
  /// See Reading::resolution_of.
  double resolution = NAN;

  /// The median of the difference over the peak, which a few poor points do not move, in one region
  /// or in the worst away from ξ.
  [[nodiscard]] double size(const std::string& region = "") const;
};

struct ChannelFault {
  std::set<std::string> regions;
  std::optional<PieceFit> piece;
};

/// `all` are the steps of the same kind of distribution, order and number of flavours.
std::optional<ChannelFault> fault_in(const ChannelStep& step, const std::vector<ChannelStep>& all);

}  // namespace gpdref::detail
