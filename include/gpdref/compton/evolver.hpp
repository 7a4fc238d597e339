#pragma once

#include "gpdref/compton/compton.hpp"
#include "gpdref/evolvers/model_evolver.hpp"
#include "gpdref/fast/evolver.hpp"

namespace gpdref::fast {

/// An Evolver whose values are the total form factor: its real part at every point, and then its
/// imaginary part. The points are those of the case, by skewness and then Q². It has one t, which
/// only shapes its `terms()`; the terms at other t are inputs like any other.
Evolver compton_evolver(const Case& request, const ComptonSettings& settings = {});

/// The same at any points, whose x is not used.
Evolver compton_evolver(const Case& request, const ComptonSettings& settings,
                        std::span<const Point> points);

/// A ModelEvolver whose values are the total form factor: its real part at every point, and then
/// its imaginary part. The points take the place of those of the case, and of the t of `settings`.
ModelEvolver compton_model_evolver(const Case& request, const ComptonSettings& settings,
                                   std::span<const ModelPoint> points);

}  // namespace gpdref::fast
