#pragma once

// Which one change of a kernel explains a difference.

#include <optional>
#include <string>
#include <vector>

#include "checks/compare/fits.hpp"
#include "studies/tabulate/kernel.hpp"

namespace gpdref::detail {

struct PieceFit {
  KernelChange change;
  double remainder;
  /// False if the change explains the difference on one side of ξ alone.
  bool holds_everywhere = true;
};
/// Empty unless one shape leaves far less than there was, and far less than the next best. A
/// second fault may hide that, so each side of ξ is tried alone too.
std::optional<PieceFit> fit_piece(const Numbers& difference, const std::vector<KernelShape>& shapes,
                                  KinematicPoints coordinates);

/// Such as "the piece CF^2 is 2.002 times ours". The change's number is given as `number`.
std::string fit_in_words(const PieceFit& fit, const std::string& number);

}  // namespace gpdref::detail
