#pragma once

#include <optional>
#include <vector>

#include "case/route.hpp"
#include "towers/plan.hpp"

namespace gpdref::detail {

/// Empty at and within 1e-12 of the ends of the support, and at x = ξ = 0, where the contour
/// integral does not converge.
std::optional<Site> site_of(const Case& request, const Place& place);

/// The values at a place before any run: unknown, or zero where a place without a site has that.
std::vector<Value> values_known_beforehand(const Case& request, const Place& place);

/// One run of the towers, for each signature of a case.
class TowerValues {
 public:
  /// `request` must outlive this object.
  TowerValues(const Case& request, const TowerRun& run);

  /// By scale and parton. `site` is that of the place, and ends no later than the one that was
  /// given.
  [[nodiscard]] std::vector<Value> at(const Place& place, const Site& site) const;

 private:
  const Case* request_;
  long bits_;
  Resolution resolution_;
  /// By scale.
  std::vector<double> powers_at_crossing_;
  std::vector<std::pair<int, EvolvedContour>> contours_;
};

}  // namespace gpdref::detail
