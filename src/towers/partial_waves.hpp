#pragma once

// The kernels that take a tower back to x. With z = x/ξ, the quark's at the spin j is
//   G_j(z) = z^(−j−1) ₂F₁((j + 1)/2, (j + 2)/2; j + 5/2; 1/z²),
// a Gegenbauer function of the second kind, and the gluon's is that of degree j − 1 and index 5/2.

#include <complex>
#include <optional>
#include <vector>

#include "gpdref/case/tower.hpp"

namespace gpdref::detail {

/// For z < 1, the side of the cut from which G is taken: G_j goes like exp(±ijθ), θ = arccos z.
enum class Branch { plus, minus };

/// Where the recurrence starts, above n, and the terms of the ₂F₁ series that it needs there.
struct SeriesStart {
  long offset;
  long terms;
};

/// For the working precision, and an argument of the size 2^`log_argument`. It is at least
/// `lowest`, and empty if it would be more than `most_extra` above that.
std::optional<SeriesStart> series_start(std::complex<double> n, long lowest, double log_argument,
                                        bool is_real, long most_extra);

/// The kernels at the spins n, n + 2, …, for any z ≥ 0. Threads may share it.
class PartialWaves {
 public:
  /// `n` must be exact, and `mmax` is the most that will be asked for. At z = 1 the recurrence
  /// needs no steps beyond that.
  PartialWaves(Complex n, int mmax, bool only_at_one = false);

  /// `factor` times the kernels for m = 0 … mmax. Their radii are estimates.
  [[nodiscard]] Tower operator()(const Rational& z, Branch branch, int mmax,
                                 const Complex& factor) const;

 private:
  [[nodiscard]] Complex lowering(long i) const;

  Complex n_;
  /// β_j of G_(j−2) = z G_(j−1) − β_j G_j, at j = n + i.
  std::vector<Complex> lowering_;
  /// λ_j of the gluon's G_(j−1) − λ_j G_(j+1), at j = n + 2m.
  std::vector<Complex> gluon_;
};

}  // namespace gpdref::detail
