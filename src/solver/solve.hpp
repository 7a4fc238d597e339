#pragma once

#include <vector>

#include "case/inner_waves.hpp"
#include "case/route.hpp"
#include "densities/density_fit.hpp"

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
};

/// Whether the towers of a case with this many places work in double.
bool takes_towers_in_double(const Case& request, int places);

/// The values of a valid case at these places, each by the route that suits it.
MergedAnswer solve(const Case& request, Places places);

/// The same for a case with inner waves, which are summed apart.
MergedAnswer solve_with_inner_waves(const Case& request, const InnerWaves& inner, Places places);

/// The same from the fit of a case's densities, with the fit's error.
MergedAnswer solve_fitted(DensityFit& fit, Places places);

/// The predicted work of `solve`, for a case that requires one route.
double seconds_to_solve(const Case& request, Places places);

}  // namespace gpdref::detail
