#pragma once

#include <span>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/fast/evolution.hpp"
#include "gpdref/fast/input_moments.hpp"

namespace gpdref::fast {

/// The layout of a case's moments. Throws InputError unless the case suits the fast path and has a
/// degree, one skewness and one scale.
Layout layout_of(const Case& request);

/// The operator between the scales of such a case.
Matrix evolution_operator(const Case& request);

/// Takes moments to the values of such a case: every x of the quark, then of the gluon. For a limit
/// each x has its best taper built in, without the estimate of its error that `evolve` gives.
Matrix summation(const Case& request);

/// A case made ready for many inputs, as in a fit. Threads may share it, each with its own
/// workspace.
class Evolver {
 public:
  explicit Evolver(const Case& request);

  /// The input of the case, to copy and vary.
  [[nodiscard]] const std::vector<Term>& terms() const { return input_.terms(); }
  /// The values that each input gives, as for `summation`.
  [[nodiscard]] int value_count() const { return summation_.rows(); }
  [[nodiscard]] std::vector<double> workspace(int batch = 1) const;

  /// It allocates nothing. A batch goes through matrix-matrix products.
  void evolve(std::span<const std::vector<Term>> inputs, std::span<double> values,
              std::span<double> workspace) const;

 private:
  InputMoments input_;
  Matrix operator_;
  Matrix summation_;
};

}  // namespace gpdref::fast
