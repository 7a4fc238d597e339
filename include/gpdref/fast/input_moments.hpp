#pragma once

#include <span>
#include <vector>

#include "gpdref/fast/layout.hpp"
#include "gpdref/numeric/matrix.hpp"

namespace gpdref::fast {

/// coefficient · y^p (1 − y)^q in q(y) or in y g(y), as in DoubleDistributionTerm.
struct Term {
  /// The factor of the term, in which the moments are linear.
  double coefficient = 0;
  /// The power of y, which rules the behaviour at small y.
  double p = 0;
  /// The power of 1 − y, which rules the fall towards y = 1.
  double q = 0;
  /// Which of the parton-and-profile pairs of the InputMoments it belongs to.
  int channel = 0;
};

/// Legendre moments of double distributions in double. The way through powers of t cancels, so this
/// goes through Chebyshev moments in y, which have a stable recurrence, and a matrix for each
/// profile.
class InputMoments {
 public:
  /// Serves every input with the profiles of `prototype`. `extra_nodes` changes nothing but the
  /// rounding, which is a way to measure that.
  InputMoments(const Layout& layout, const Skewness& skewness,
               const Doublet<DoubleDistribution>& prototype, int extra_nodes = 0);

  /// The terms of the prototype, to copy and vary.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  /// The doubles of scratch space that each input of a batch needs.
  [[nodiscard]] int scratch_size() const { return profiles_.columns(); }

  /// Writes the moments of each input, one vector after another. It allocates nothing.
  /// Throws InputError if a term's moments diverge.
  void apply(std::span<const std::vector<Term>> inputs, std::span<double> moments,
             std::span<double> scratch) const;

 private:
  int nodes_;
  /// By channel: 1 where the moments are odd, and so have a factor y to spare, else 0.
  std::vector<int> spare_power_;
  std::vector<Term> terms_;
  Matrix profiles_;
};

}  // namespace gpdref::fast
