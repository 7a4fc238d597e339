#pragma once

#include <vector>

#include "gpdref/model/moments.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"

namespace gpdref {

/// The evolution equation of conformal moments, dO/d ln μ² = −½ (a γ⁽⁰⁾ + a² γ⁽¹⁾) O, with
/// a = α_s/2π. It ends at the order of its anomalous dimensions.
template <InexactNumber T>
class EvolutionEquation {
 public:
  /// `gamma` must outlive this object. At ζ = 0 the non-diagonal part drops out.
  EvolutionEquation(const AnomalousDimensions<T>& gamma, const Rational& zeta);

  /// What `order` adds to the right-hand side, without its power of a.
  [[nodiscard]] ConformalMoments<T> kernel(Order order, const ConformalMoments<T>& moments) const;
  /// The whole right-hand side.
  [[nodiscard]] ConformalMoments<T> derivative(const T& a,
                                               const ConformalMoments<T>& moments) const;

  /// The anomalous dimensions that it was made from.
  [[nodiscard]] const AnomalousDimensions<T>& gamma() const { return *gamma_; }
  /// Row j holds the entries of ζ^(j−k) γ^ND_jk for k = j − 2, j − 4, …
  [[nodiscard]] const std::vector<std::vector<T>>& mixing() const { return mixing_; }

 private:
  const AnomalousDimensions<T>* gamma_;
  std::vector<std::vector<T>> mixing_;
};

}  // namespace gpdref
