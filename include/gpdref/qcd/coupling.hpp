#pragma once

#include <variant>

#include "gpdref/numeric/numbers.hpp"
#include "gpdref/qcd/channel.hpp"
#include "gpdref/qcd/flavour_scheme.hpp"

namespace gpdref {

/// Two two-loop couplings that differ at higher order. At one loop they are the same.
enum class CouplingForm {
  expanded,  ///< the expansion in 1/ln(Q²/Λ²)
  exact,     ///< the root of the transcendental equation
};

/// Λ in GeV.
struct Lambda {
  Rational value;  ///< Positive; with thresholds it belongs to FlavourScheme::nf flavours.
};

/// α_s at one scale, in GeV².
struct ReferenceValue {
  Rational alphas;  ///< α_s itself, not α_s/2π; positive.
  Rational q2;      ///< The renormalisation scale μ_R², in GeV².
};

/// What defines α_s(Q²), given the order of the running and the flavours.
struct Coupling {
  CouplingForm form = CouplingForm::expanded;  ///< It matters only at two loops.
  /// Λ, or a value of α_s that fixes Λ; the same one serves LO and NLO.
  std::variant<Lambda, ReferenceValue> boundary;
};

/// α_s(Q²), running at one loop for Order::lo and at two for Order::nlo.
/// Throws InputError at or below the Landau pole.
template <InexactNumber T>
T alpha_s(const Coupling& coupling, Order running, int nf, const Rational& q2);

/// The same with thresholds, at which it is continuous. A reference value holds with the flavours
/// that are active at its scale.
template <InexactNumber T>
T alpha_s(const Coupling& coupling, Order running, const FlavourScheme& flavours,
          const Rational& q2);

}  // namespace gpdref
