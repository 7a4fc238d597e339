#pragma once

#include <memory>

#include "solver/evolvers/fit_input.hpp"

namespace gpdref::detail {

/// The indices of a point in a list of places, or −1 if it is not there, and in the list of scales.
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
  void add(long position, const Estimate& part, double factor) const {
    Estimate share;
    share.add(part, factor);
    add(position, share);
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

/// What a PointSums is made from.
struct SumsRequest {
  const Case* request;
  const Observable* observable;
  const ServedPoints* served;
  /// The points of the evolver, with their places numbered as in `served`.
  std::vector<PointIndex> points;
  /// The factor of each part in each total, by scale, total and part.
  std::vector<std::vector<std::vector<double>>> mixtures;
  Leeway leeway;
};

/// Keeps the evolution as matrices, and the kernels of every place.
std::shared_ptr<const PointSums> extrapolated_sums(const SumsRequest& wanted);
std::shared_ptr<const PointSums> folded_sums(const SumsRequest& wanted);

}  // namespace gpdref::detail
