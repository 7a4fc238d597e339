#pragma once

// The kernels that take a tower back to x. With z = x/ξ, the quark's at the spin j is
//   G_j(z) = z^(−j−1) ₂F₁((j + 1)/2, (j + 2)/2; j + 5/2; 1/z²),
// a Gegenbauer function of the second kind, and the gluon's is that of degree j − 1 and index 5/2.

#include <complex>
#include <optional>
#include <vector>

#include <array>
#include <span>
#include "gpdref/case/tower.hpp"
#include "numeric/wide_complex.hpp"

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

/// What the kernels need of z ≥ 0 on one branch, whatever the spin.
template <Multiprecision T>
struct KernelArgument {
  /// The kernels get a factor `unit`^(−n−1).
  KernelArgument(Rational ratio, Branch side, const Rational& unit = 1);

  Rational z;
  Branch branch;
  Complex log_unit;
  /// With r = √(z² − 1) and u = z − r: ln 2u, 2u and √(1 − u²).
  Complex log_two_u;
  T two_u;
  T root;
  /// Of the ₂F₁ series in −u/2r: log₂ of that, and its terms without their (c)_k.
  double log_argument = 0;
  std::vector<T> numerators;
  T value;
};

/// The kernels at the spins n, n + 2, …, for any z ≥ 0. Threads may share it.
template <Multiprecision T>
class PartialWaves {
 public:
  /// `n` must be exact, and `mmax` is the most that will be asked for. At z = 1 the recurrence
  /// needs no steps beyond that.
  PartialWaves(Complex n, int mmax, bool only_at_one = false);

  /// Writes `factor` times the kernels, for as many m as there is room. Their radii are estimates.
  /// `gluons` may be empty.
  void operator()(const KernelArgument<T>& argument, const T& factor, std::span<T> quarks,
                  std::span<T> gluons) const;

 private:
  [[nodiscard]] T lowering(long i) const;
  /// G at n + `top` and one above, without the power of 2u at the first.
  [[nodiscard]] std::array<T, 2> reduced_waves(const KernelArgument<T>& argument, long top,
                                               long terms) const;

  Complex n_;
  T spin_;
  std::complex<double> place_;
  /// −β_j of G_(j−2) = z G_(j−1) − β_j G_j, at j = n + i.
  std::vector<T> lowering_;
  /// −λ_j of the gluon's G_(j−1) − λ_j G_(j+1), at j = n + 2m.
  std::vector<T> gluon_;
};

}  // namespace gpdref::detail
