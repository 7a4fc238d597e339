#pragma once

#include <optional>
#include <vector>

#include "case/route.hpp"
#include "towers/plan.hpp"
#include "towers/tower_sum.hpp"

namespace gpdref::detail {

/// Empty at and within 1e-12 of the ends of the support, and at x = ξ = 0, where the contour
/// integral does not converge.
std::optional<Site> site_of(const Case& request, const Place& place);

/// The values at a place before any run: unknown, or zero where a place without a site has that.
std::vector<Value> values_known_beforehand(const Case& request, const Place& place);

/// What takes the sum over the towers of one signature, which is at |x| and in the symmetric
/// variables, to the value of a parton at a place.
Rational factor_of_sum(const Case& request, const Place& place, int sigma, int parton);

/// sum += factor · part, with each kind of error kept apart.
void add_multiple(Value& sum, const Value& part, const Float& factor);

/// One run of the towers, for each signature of a case.
class TowerValues {
 public:
  /// `request` must outlive this object.
  TowerValues(const Case& request, const TowerRun& run);

  /// By scale and parton. `site` is that of the place, and ends no later than the one that was
  /// given.
  [[nodiscard]] std::vector<Value> at(const Place& place, const Site& site) const;

  /// By scale and part, the real and then the imaginary part over π, for a case of one signature.
  [[nodiscard]] std::vector<Value> amplitudes_at(const Site& site,
                                                 const AmplitudeParts<Complex>& parts) const;

 private:
  [[nodiscard]] SumSettings settings_at(int scale) const;

  const Case* request_;
  long bits_;
  Resolution resolution_;
  /// By scale.
  std::vector<double> powers_at_crossing_;
  std::vector<std::pair<int, EvolvedContour>> contours_;
};

}  // namespace gpdref::detail
