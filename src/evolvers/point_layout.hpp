#pragma once

#include "evolvers/tower_evolver.hpp"
#include "gpdref/fast/evolver.hpp"

namespace gpdref::detail {

/// The points of an evolver of distributions, with each distinct place once.
struct PointLayout {
  /// The scales of `request` include those of the points. Throws InputError on a bad point.
  PointLayout(const Case& request, std::span<const fast::Point> points);

  [[nodiscard]] Recipe recipe(const FastTowers& towers, const Case& request) const;

  std::vector<Place> places;
  std::vector<Site> sites;
  /// By point: its place, or −1 if the towers have none for it; and its scale.
  std::vector<std::pair<int, int>> indices;
  /// The points that have no place, and whose values are not known to be zero.
  std::vector<int> beyond;
};

}  // namespace gpdref::detail
