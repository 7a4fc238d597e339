#include "checks/audit/noise.hpp"

#include <algorithm>
#include <cmath>

namespace gpdref::detail {
namespace {

double bound_on_fitted_coupling(const Noise& noise) {
  return least_fit_error + spread_of_steps * noise.shown;
}

}  // namespace

bool Noise::stands_out_in_coupling(double error) const {
  return !(error < bound_on_fitted_coupling(*this));
}

double Noise::bound_on_running(bool is_fitted) const {
  return least_running_error + spread_of_steps * rounding +
         (is_fitted ? bound_on_fitted_coupling(*this) : 0);
}

bool Noise::stands_out_in_channel(double size, double twin, double remainder,
                                  bool is_shown_below) const {
  const LeastChannelFault& least =
      remainder < most_explained_remainder ? least_fault_of_a_piece : least_fault_of_any_shape;
  const double numerical =
      std::fmin((is_shown_below ? spread_of_orders : spread_of_channels) * shown, grid);
  // Only the part that the colour piece leaves could be a numerical error.
  return size > (size > least.ratio_to_twin * twin ? least.if_above_twin : least.otherwise) &&
         size > rounding && size > numerical * std::min(1.0, clear_ratio * remainder);
}

// Evolution makes a kink at ξ, which a grid may miss though it has the smooth input exactly. So the
// grid counts here even if the short steps have shown no error.
bool Noise::stands_out_in_evolution(double error) const {
  return error > std::max({least_long_fault, grid, spread_to_long_evolution * shown, rounding});
}

bool Noise::stands_out_in_threshold(double shift, bool is_subtracted) const {
  const double numerical = (is_subtracted ? left_after_subtraction : spread_of_steps) * shown;
  return !(std::abs(shift) < std::max(least_fit_error, numerical + rounding));
}

}  // namespace gpdref::detail
