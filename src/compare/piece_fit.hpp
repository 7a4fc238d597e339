#pragma once

// Which one change of a kernel explains a difference.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tabulate/kernel.hpp"

namespace gpdref::detail {

/// The multiple of a shape that comes nearest to a difference, by least squares.
struct ShapeFit {
  double multiple = 0;
  /// The share of the difference that is left, in the root of the mean square.
  double remainder = 1;
};
/// Points at which either is not finite are left out.
ShapeFit fit_shape(std::span<const double> difference, std::span<const double> shape);

struct PieceFit {
  KernelChange change;
  double remainder;
  /// If not, it holds on one side of ξ alone.
  bool holds_everywhere = true;
};
/// Empty unless one shape leaves far less than there was, and far less than the next best. A
/// second fault may hide that, so each side of ξ is tried alone too.
std::optional<PieceFit> fit_piece(std::span<const double> difference,
                                  const std::vector<KernelShape>& shapes, Places places);

/// Such as "the piece CF^2 is 2.002 times ours". The change's number is given as `number`.
std::string fit_in_words(const PieceFit& fit, const std::string& number);

}  // namespace gpdref::detail
