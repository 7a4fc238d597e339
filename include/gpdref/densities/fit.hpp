#pragma once

#include <string>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"

namespace gpdref {

/// One density beside the sum of powers that was fitted to it.
struct FittedDensity {
  /// A point at which the two were compared.
  struct Sample {
    double x = 0;         ///< The momentum fraction.
    double density = 0;   ///< x f(x), as it was given.
    double residual = 0;  ///< The fit minus that.
    double size = 0;      ///< The largest density of its kind nearby, which scales the residual.
  };

  std::string name;             ///< That of the component, or `u_v` for a `u` minus its `ubar`.
  int terms = 0;                ///< The number of powers.
  std::vector<Sample> samples;  ///< For a grid these are its knots.
  double worst = 0;    ///< The largest residual over its size, in the range that is served.
  double worst_x = 0;  ///< Where that is.
};

/// A model whose densities have been replaced by sums of powers.
struct FittedModel {
  Model model;  ///< It has the input scale, flavours, coupling and polarisation of the case.
  std::vector<FittedDensity> densities;  ///< One for each that was a function or a grid.
  FitReport report;                      ///< The same in words.
  double lowest_x = 0;                   ///< The fit serves x and ξ from here on,
  double highest_x = 0;                  ///< and up to here.
};

/// Fits every density of `request` that is a function or a grid. The fit is best where the points
/// of the case feel the densities or, if it has no x, for x and ξ from 1e-4 to 0.8. Throws
/// InputError if the case has no such density.
FittedModel fit_densities(const Case& request);

}  // namespace gpdref
