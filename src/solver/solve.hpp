#pragma once

#include <functional>
#include <vector>

#include "case/inner_waves.hpp"
#include "case/route.hpp"
#include "densities/density_fit.hpp"
#include "planning/tower_costs.hpp"

namespace gpdref::detail {

struct MergedAnswer {
  /// By place, scale and parton.
  std::vector<Value> values;
  std::vector<Magnitude> limit_distances{};
  /// By place.
  std::vector<Method> methods{};
  int nmax = 0;
  int mmax = 0;
  long bits = 0;
  FitReport fit{};
  /// The predicted work that went into it.
  double seconds = 0;
};

/// Whether even the shortest towers in multiprecision would take more work than the case permits.
bool is_past_work(const Case& request, Places places,
                  Observable observable = Observable::distributions);

/// For one of several parts of a case, which share a limit on the work.
inline Case with_share_of_work(Case part, double share) {
  if (std::isfinite(part.accuracy.most_seconds())) *part.accuracy.seconds *= share;
  return part;
}

/// Whether the towers of a case with this many places work in double.
bool takes_towers_in_double(const Case& request, int places);

/// The values of a valid case at these places, each by the route that suits it.
MergedAnswer solve(const Case& request, Places places);

/// The same for a case with inner waves, which are summed apart.
MergedAnswer solve_with_inner_waves(const Case& request, const InnerWaves& inner, Places places);

/// The same from the fit of a case's densities, with the fit's error.
MergedAnswer solve_fitted(DensityFit& fit, Places places);

/// Replaces each of `values`, which are limits at these places, by a better one from the towers.
/// They are tried in double, and then in multiprecision, at the places where a value `is_rough`.
void sharpen_limits(const Case& request, Places places, std::span<Value> values,
                    const std::function<bool(int position)>& is_rough,
                    std::initializer_list<Arithmetic> arithmetics = {Arithmetic::fast,
                                                                     Arithmetic::mpfr});

/// The predicted work of `solve`, for a case that requires one route.
double seconds_to_solve(const Case& request, Places places);

}  // namespace gpdref::detail
