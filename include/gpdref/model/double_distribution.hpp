#pragma once

#include <string>
#include <vector>

#include "gpdref/model/model.hpp"

namespace gpdref {

/// The skewness in both conventions, and the map between the paper's x and the symmetric t.
struct Skewness {
  Rational zeta;  ///< The paper's ζ, from 0 to 1.
  Rational xi;    ///< ξ = ζ/(2 − ζ), from 0 to 1.

  ///@{
  /// Completes the pair from one of the two, without a check of the range.
  static Skewness from_zeta(const Rational& zeta) { return {zeta, zeta / (2 - zeta)}; }
  static Skewness from_xi(const Rational& xi) { return {2 * xi / (1 + xi), xi}; }
  ///@}
  /// t = (2x − ζ)/(2 − ζ), which takes ζ − 1 ≤ x ≤ 1 to −1 ≤ t ≤ 1.
  [[nodiscard]] Rational t_of_x(const Rational& x) const { return (2 * x - zeta) / (2 - zeta); }
  /// The inverse of `t_of_x`.
  [[nodiscard]] Rational x_of_t(const Rational& t) const { return (t + xi) / (1 + xi); }
};

/// The convention for the momentum fraction, the skewness and the normalisation of the values.
enum class Variables {
  paper,      ///< x and ζ; the values are 𝒬 and 𝒢
  symmetric,  ///< t (called x) and ξ; the values are H^quark = 2𝒬/(1 + ξ) and H^g = 2𝒢
};

/// The factor that converts the paper's 𝒬 (parton 0) or 𝒢 (parton 1) to these variables.
Rational value_factor(Variables variables, const Skewness& at, int parton);

/// coefficient · y^p (1 − y)^q, spread over t = y + ξ(1 − y)u with the weight (1 − u²)^b.
struct DoubleDistributionTerm {
  Rational coefficient;  ///< It includes the component's weight and its factor exp(slope·t).
  Rational p;            ///< The power of y, with any Regge shift.
  Rational q;            ///< The power of 1 − y.
  Rational b;  ///< The exponent of the profile, which is normalised to 1; or `no_profile`.
  /// The model's component that it came from, for messages.
  std::string component;
};

/// The sum of its terms; an empty one is zero.
using DoubleDistribution = std::vector<DoubleDistributionTerm>;

/// The double distribution of a combination of quark components: its terms are those of q(y).
/// Components that have waves are left out, here and for the gluon.
DoubleDistribution quark_distribution(const Model& model, const Combination& combination);

/// The factor that converts the model's gluon to the paper's normalisation.
Rational gluon_weight(const Model& model, const Skewness& skewness);

/// The gluon's double distribution, in the paper's normalisation: its terms are those of y g(y).
DoubleDistribution gluon_distribution(const Model& model, const Skewness& skewness);

/// Throws InputError if the moment ∫ tⁿ O dx of the given power diverges.
void require_finite_moment(const DoubleDistribution& distribution, int power);

}  // namespace gpdref
