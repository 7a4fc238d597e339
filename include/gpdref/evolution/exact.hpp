#pragma once

#include <vector>

#include "gpdref/evolution/equation.hpp"
#include "gpdref/model/moments.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"

namespace gpdref {

/// The `exact` solution: dO/da = −(γ⁽⁰⁾ + aγ⁽¹⁾) O / (a (β0 + aβ1/2)), by Taylor series.
template <InexactNumber T>
class ExactSolution {
 public:
  /// `gamma` must outlive this object. At ζ = 0 the non-diagonal part drops out.
  ExactSolution(const AnomalousDimensions<T>& gamma, const Rational& zeta);

  /// Evolves from a0 to a, where a = α_s/2π. For Interval, and where `tolerance_bits` is 0, the
  /// series runs to the working precision, and its remainder goes into the error. Otherwise it
  /// stops at a relative remainder of 2^−tolerance_bits, which is left out of the error: unlike
  /// rounding, it is smooth in j, and the way back to x does not amplify it.
  [[nodiscard]] ConformalMoments<T> evolve(ConformalMoments<T> moments, const RealOf<T>& a0,
                                           const RealOf<T>& a, long tolerance_bits) const;

 private:
  [[nodiscard]] ConformalMoments<T> taylor_step(const ConformalMoments<T>& start, const T& a0,
                                                const T& eta, long tolerance_bits) const;
  [[nodiscard]] Magnitude error_growth(const T& a0, const T& eta) const;
  void enclose_remainder(ConformalMoments<T>& sum, std::vector<Magnitude> residual,
                         const Magnitude& growth) const;

  const AnomalousDimensions<T>* gamma_;
  EvolutionEquation<T> equation_;
};

}  // namespace gpdref
