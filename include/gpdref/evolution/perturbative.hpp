#pragma once

// The paper's operators ℰ_j and B_jk, from which the `product` and `truncated` solutions follow.

#include <array>
#include <functional>
#include <vector>

#include "gpdref/evolution/eigenmodes.hpp"
#include "gpdref/evolution/scheme.hpp"
#include "gpdref/model/moments.hpp"

namespace gpdref {

/// An evolution from a0 to a, where a = α_s/2π.
template <InexactNumber T>
struct CouplingStep {
  /// Takes a0 and a, which must be positive.
  CouplingStep(T from, T to) : a0(std::move(from)), a(std::move(to)), log_ratio(log(a0 / a)) {}

  T a0;         ///< α_s/2π at the initial scale.
  T a;          ///< α_s/2π at the final scale.
  T log_ratio;  ///< ln(a0/a), positive for evolution upward in Q².
};

/// The step that `scheme` takes from a0 to a. With LO kernels, two-loop running amounts to
/// one-loop running in a/(1 + aβ1/2β0).
template <InexactNumber T>
CouplingStep<T> coupling_step(const Scheme& scheme, const ColourFactors<T>& colour, const T& a0,
                              const T& a) {
  if (scheme.needs_two_loops() || !scheme.two_loop_running) return {a0, a};
  const T b = colour.b();
  return {a0 / (1 + b * a0), a / (1 + b * a)};
}

/// ℰ_j = ℰ⁽⁰⁾ + ℰ⁽¹⁾.
template <class T>
struct DiagonalOperator {
  Block<T> leading;     ///< ℰ⁽⁰⁾, the sum of P^±_j (a0/a)^(γ^±_j/β0).
  Block<T> correction;  ///< ℰ⁽¹⁾, with its power of the coupling included.
};

/// B⁽¹⁾_jk as the paper prints it, to check `PerturbativeOperators::b_matrix`. It loses digits
/// where γ_j − γ_k + β0 is small.
template <InexactNumber T>
Block<T> printed_b_matrix(const AnomalousDimensions<T>& gamma, int j, int k,
                          const CouplingStep<T>& step);

/// The paper's operators ℰ_j and B_jk, which make up the `product` and `truncated` solutions.
template <InexactNumber T>
class PerturbativeOperators {
 public:
  /// `gamma` must outlive this object.
  explicit PerturbativeOperators(const AnomalousDimensions<T>& gamma);

  /// ℰ_j; the correction is zero at Order::lo.
  [[nodiscard]] DiagonalOperator<T> diagonal(int j, const CouplingStep<T>& step, Order order) const;

  /// `scale` times B⁽¹⁾_jk.
  [[nodiscard]] Block<T> b_matrix(int j, int k, const CouplingStep<T>& step,
                                  const T& scale = T(1)) const;

  /// `b_matrix` as a function of j > k and the scale, which is faster for many entries.
  [[nodiscard]] std::function<Block<T>(int, int, const T&)> b_matrix_of(
      const CouplingStep<T>& step) const;

  /// Σ_k ζ^(j−k) B⁽¹⁾_jk O_k for each step and its moments. The steps share the O(N²) work that
  /// does not depend on the coupling.
  [[nodiscard]] std::vector<ConformalMoments<T>> apply_b_matrix(
      const Rational& zeta, const std::vector<CouplingStep<T>>& steps,
      const std::vector<ConformalMoments<T>>& moments) const;

 private:
  /// A projector as P_QQ (1, right)ᵀ (1, left), which turns blocks between modes into numbers.
  struct Mode : Eigenmode<T> {
    T left;
    T right;
    T beta0_minus_eigenvalue;
  };
  /// One number for each mode of j and each mode of k.
  using ModeMatrix = std::array<std::array<T, 2>, 2>;
  struct Amplitudes;

  [[nodiscard]] ModeMatrix anomaly_between_modes(int j, int k, const T& scale) const;
  template <class Factor>
  [[nodiscard]] Block<T> b_block(int j, int k, const T& scale, const Factor& factor) const;
  [[nodiscard]] T scaling(const Mode& mode, const CouplingStep<T>& step) const;
  [[nodiscard]] T resonance_factor(const T& denominator, const CouplingStep<T>& step) const;
  [[nodiscard]] Amplitudes amplitudes(int k, const CouplingStep<T>& step,
                                      const Doublet<T>& moment) const;
  [[nodiscard]] std::vector<Doublet<T>> b_matrix_row(
      int j, const std::vector<int>& filled, const std::vector<T>& zeta_powers,
      const std::vector<CouplingStep<T>>& steps,
      const std::vector<std::vector<Amplitudes>>& columns) const;

  const AnomalousDimensions<T>* gamma_;
  std::vector<std::vector<Mode>> modes_;
};

}  // namespace gpdref
