#pragma once

#include <memory>

#include "solver/evolvers/fit_input.hpp"

namespace gpdref::detail {

/// Where a point of an evolver stands in a list of places, or −1, and among the scales of its case.
struct PointIndex {
  int place;
  int scale;
};

/// An input at one t, and the points that have that t.
struct InputAtPoints {
  const FitInput* input;
  std::span<const int> points;
};

/// The values of an evolver are those of one total at every point, and then those of the next.
struct EvolverValues {
  std::span<double> values;
  std::span<double> errors;

  void add(long position, const Estimate& part) const {
    values[position] += part.value;
    const double error = part.error() + 2 * DBL_EPSILON * std::abs(part.value);
    errors[position] += std::isnan(part.value + error) ? INFINITY : error;
  }
};

/// One set of towers, made ready to add its share to the values at some points.
class PointSums {
 public:
  virtual ~PointSums() = default;

  /// Whether the contours of this signature pass to the right of a pole.
  [[nodiscard]] virtual bool passes(int sigma, double pole) const = 0;
  [[nodiscard]] virtual long workspace_size() const { return 0; }
  virtual void add(std::span<const InputAtPoints> inputs, const EvolverValues& sums,
                   std::span<double> workspace) const = 0;
};

/// What such towers are made for.
struct SumsRequest {
  const Case* request;
  const Observable* observable;
  const ServedPoints* served;
  /// By point, in the list of `served`.
  std::vector<PointIndex> points;
  /// By scale, total and part.
  std::vector<std::vector<std::vector<double>>> mixtures;
  Leeway leeway;
};

/// Keeps the evolution as matrices, and the kernels of every place.
std::shared_ptr<const PointSums> extrapolated_sums(const SumsRequest& wanted);
std::shared_ptr<const PointSums> folded_sums(const SumsRequest& wanted);

}  // namespace gpdref::detail
