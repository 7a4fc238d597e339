#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/qcd/coupling.hpp"

namespace gpdref {

/// coefficient · x^x_power · (1 − x)^one_minus_x_power
struct PowerTerm {
  Rational coefficient;        ///< The term's factor in x f(x), not in f(x).
  Rational x_power;            ///< The power at small x, one more than in f(x).
  Rational one_minus_x_power;  ///< The power as x → 1.
};

/// The term that carries this fraction of the momentum. Where neither power is whole, its
/// coefficient is rounded to 50 digits. Throws InputError on powers that a model may not have.
PowerTerm term_with_momentum(const Rational& momentum, const Rational& x_power,
                             const Rational& one_minus_x_power);

/// How Component::regge_slope enters.
enum class Regge {
  power,  ///< it lowers the power of x
  pole,   ///< it moves only the leading pole of the Mellin moment; for waves alone
};

/// The factor (1 − t/mass2)^−power. Unless the power is whole, it is rounded to 50 digits.
struct Multipole {
  Rational mass2 = 1;  ///< In GeV².
  Rational power{};    ///< 2 for a dipole, and 0 for no factor.
};

/// The factor exp(slope·t) times a multipole, by which a part of a model depends on t.
struct TransferFactor {
  Rational slope{};       ///< In GeV⁻².
  Multipole multipole{};  ///< A factor beside that of `slope`.

  /// Whether it is 1 at every t.
  [[nodiscard]] bool is_constant() const { return slope == 0 && multipole.power == 0; }
  /// Its value at the momentum transfer t, rounded to 50 digits unless it is rational.
  [[nodiscard]] Rational at(const Rational& t) const;
};

/// The profile exponent that stands for b → ∞, where the input does not depend on the skewness.
/// Every formula takes that limit exactly.
inline const Rational no_profile = integer_power(Rational(10), 100);

/// A point of a grid from which a density is interpolated.
struct Knot {
  double x = 0;      ///< The momentum fraction.
  double error = 0;  ///< The absolute error of x f(x) there.
};

/// One forward density, as the terms of x f(x), and the exponent b of its profile (1 − u²)^b.
struct Component {
  std::vector<PowerTerm> terms;  ///< They add up to x f(x) at zero momentum transfer.
  Rational profile = 1;          ///< b, or `no_profile`; a larger one depends less on the skewness.
  /// At a momentum transfer t the terms gain a factor x^(−regge_slope·t) exp(slope·t); in GeV⁻².
  Rational regge_slope{};
  /// The slope in exp(slope·t), in GeV⁻².
  Rational slope{};
  /// x f(x) on 0 < x < 1 as a function, which adds to the terms. See SampledInput.
  std::function<double(double)> density{};
  /// If it is set, a less accurate `density`, whose distance from that one estimates its error.
  std::function<double(double)> rough_density{};
  /// If there are any, they take the place of the profile: with the Mellin moments h of the terms,
  /// the monic conformal moment j is Σ_m waves[m] ξ^2m h(j − 2m).
  std::vector<Rational> waves{};
  Regge regge = Regge::power;  ///< How `regge_slope` enters.
  Multipole multipole{};       ///< A factor beside that of `slope`.
  /// If `density` interpolates a grid, its knots, with x rising. A fit trusts those most.
  std::vector<Knot> knots{};
  /// By position in `terms`, the momenta from which a model file took their coefficients.
  std::map<int, Rational> momenta{};
  /// By position in `terms`, factors in t that multiply that of the whole component.
  std::map<int, TransferFactor> term_factors{};
};

/// How the gluon's input is normalised; the two agree at ξ = 0.
enum class GluonNormalisation {
  paper,      ///< 1 + ξ times the symmetric one
  symmetric,  ///< the usual double distribution of H^g
};

/// The distributions at the input scale, and the settings that go with them.
struct Model {
  /// A built-in's name or a file's path, for the record in outputs.
  std::string source;
  /// Free text that has no effect on the values.
  std::string description;
  /// Keyed by `component_names()`. A flavour has its antiquark, and its quark or its valence part.
  std::map<std::string, Component> components;
  /// Whether H^g carries the paper's extra factor 1 + ξ.
  GluonNormalisation gluon_normalisation = GluonNormalisation::symmetric;
  Rational q02;  ///< The input scale, in GeV².
  int nf = 4;    ///< The fixed number of flavours or, with thresholds, the one that Λ belongs to.
  Coupling coupling;  ///< The α_s that goes with these distributions.
  /// The kind of distribution that the components describe.
  Polarisation polarisation = Polarisation::unpolarised;
  /// See FlavourScheme.
  std::vector<Rational> thresholds{};
  /// The momentum transfer in GeV², from −100 to 0.
  Rational t{};
  /// The Gegenbauer coefficients d_1, d_3, … of the D-term, by "u", "d", … and "gluon".
  std::map<std::string, std::vector<Rational>> d_term{};
  TransferFactor d_term_factor{};  ///< How the D-term depends on t.
  /// The Gegenbauer coefficients c_0, c_2, … of a meson's pole, by flavour, and c_2, c_4, … of the
  /// helicity gluon. At ξ = 1 it is a distribution amplitude.
  std::map<std::string, std::vector<Rational>> pole{};
  TransferFactor pole_factor{};  ///< How the pole depends on t.
};

/// u_v, ubar, d_v, dbar, … t_v, tbar, gluon, and then u, d, … t.
const std::vector<std::string>& component_names();

/// Weights of a model's components, such as {u_v: 1, d_v: −1}.
using Combination = std::map<std::string, Rational>;

/// Σ = Σ_q (q + q̄).
Combination singlet_combination(const Model& model);

/// `combination` in the terms of the model, which gives either q or q_v = q − qbar.
Combination in_components(const Model& model, const Combination& combination);

/// Throws InputError if a component is unknown, past a limit or has no finite moments.
void validate(const Model& model);

namespace detail {

/// The terms of a component with their factors at the momentum transfer t, but with no Regge shift.
std::vector<PowerTerm> terms_at_transfer(const Component& component, const Rational& t);

/// Whether an exponent in double stands for `no_profile`.
inline bool is_no_profile(double b) { return b > 1e99; }
/// Whether some component is a double distribution that has no profile.
bool lacks_a_profile(const Model& model);
/// A number from 0 up, or "none".
Rational parse_profile(std::string_view text);
std::string profile_text(const Rational& b);

}  // namespace detail

}  // namespace gpdref
