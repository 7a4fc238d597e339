#pragma once

#include <memory>
#include <span>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/fast/evolution.hpp"
#include "gpdref/fast/input_moments.hpp"

namespace gpdref::detail {
class EvolverRoute;
}

namespace gpdref::fast {

/// The layout of a case's moments. Throws InputError unless the case suits the fast path and has a
/// degree, one skewness and one scale.
Layout layout_of(const Case& request);

/// The operator between the scales of such a case.
Matrix evolution_operator(const Case& request);

/// Takes moments to the values of such a case: every x of the quark, then of the gluon. For a limit
/// each x has its best taper built in, without the estimate of its error that `evolve` gives.
Matrix summation(const Case& request);

/// Where an Evolver gives a value, in the variables of its case.
struct Point {
  Rational x;         ///< The momentum fraction: the paper's x, or the symmetric one.
  Rational skewness;  ///< ζ or ξ.
  Rational q2;        ///< The final scale, in GeV².
};

/// A case made ready for many inputs, as in a fit. It works on the towers, unless the case has a
/// degree `nmax`; then it has one skewness and one scale, and sums as `summation` does. Threads may
/// share it, each with its own workspace.
class Evolver {
 public:
  /// For the points of the case: by skewness, then Q², then x.
  explicit Evolver(const Case& request);
  /// For any points, in place of those of the case.
  Evolver(const Case& request, std::span<const Point> points);
  /// `compton_evolver` uses it.
  explicit Evolver(std::shared_ptr<const gpdref::detail::EvolverRoute> route);

  /// The input of the case, to copy and vary. Where distributions are evolved at one skewness
  /// alone, the coefficients of a symmetric gluon are those of the model over 1 + ξ.
  [[nodiscard]] const std::vector<Term>& terms() const;
  /// The component of the model from which each term came. The term keeps that profile.
  [[nodiscard]] const std::vector<std::string>& components() const;
  /// The values that each input gives: the quark at every point, and then any gluon.
  [[nodiscard]] int value_count() const;
  /// The scratch space for batches of up to this many inputs.
  [[nodiscard]] std::vector<double> workspace(int batch = 1) const;

  /// Writes the values of each input, one input after another. It allocates nothing, unless a power
  /// p lies more than 0.1 below the least of the case, or q more than 8 above the highest; such an
  /// input gets contours of its own. A value that the towers do not give to 1% is NaN. Throws
  /// InputError if the moments of a term diverge.
  void evolve(std::span<const std::vector<Term>> inputs, std::span<double> values,
              std::span<double> workspace) const;
  /// The same values, with an estimate of the error of each. That of a NaN bounds its size. With
  /// `nmax` there is no estimate, and the errors are infinite.
  void evolve(std::span<const std::vector<Term>> inputs, std::span<double> values,
              std::span<double> errors, std::span<double> workspace) const;

 private:
  std::shared_ptr<const gpdref::detail::EvolverRoute> route_;
};

}  // namespace gpdref::fast
