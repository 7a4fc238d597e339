#pragma once

// The Compton form factors ℋ and ℋ̃ of deeply virtual Compton scattering, from the towers.

#include <array>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/numeric/value.hpp"

namespace gpdref {

/// What a form factor needs beside its case. The scales `q2` of that are the photon's virtualities,
/// and its `x` is not used.
struct ComptonSettings {
  /// The momentum transfers in GeV². Empty means that of the model.
  std::vector<Rational> t{};
  /// The factorisation scale, as μ²/Q².
  Rational factorisation_ratio = 1;
  /// Weights each flavour with its squared charge, in place of 1.
  bool physical_charges = false;
  /// At NLO, takes the parts `quark` and `gluon` from ℰ⁽⁰⁾ alone, with the two-loop coupling. The
  /// total then lacks the product of the NLO coefficients and the NLO evolution.
  bool expanded_total = false;
  /// For timelike Compton scattering, where the scales `q2` are those of the outgoing photon.
  bool timelike = false;
};

/// A complex number whose two parts each have their own error.
struct ComplexValue {
  Value real;       ///< The dispersive part of a form factor.
  Value imaginary;  ///< The absorptive part.
};

/// The terms of a form factor's expansion in α_s, and their sum.
enum class ComptonPart {
  tree,
  quark,  ///< the coefficient of α_s/2π that comes with the quarks
  gluon,  ///< and with the gluon
  total,  ///< at the order of the case: the tree part, and at NLO α_s/2π times the other two
};

/// The form factor at one skewness, virtuality and momentum transfer.
struct ComptonPoint {
  Rational xi;  ///< The skewness, in the symmetric convention.
  Rational q2;  ///< The photon's virtuality, in GeV².
  Rational t;   ///< The momentum transfer, in GeV².
  /// In the order of ComptonPart.
  std::array<ComplexValue, 4> parts{};

  /// The entry of `parts` that `part` names.
  [[nodiscard]] const ComplexValue& operator[](ComptonPart part) const {
    return parts.at(static_cast<int>(part));
  }
};

/// The form factor at every combination of skewness, Q² and t that was asked for.
struct ComptonResult {
  /// By skewness, then Q², then t.
  std::vector<ComptonPoint> points;
  /// The last term of the towers.
  int mmax = 0;
  /// How densities that are functions or grids were fitted, and how well.
  FitReport fit{};

  /// The real and then the imaginary value of each part of each point.
  [[nodiscard]] std::vector<Value> values() const;
};

/// The form factor of the quark of `request`, which must be a sum of q + q̄. Every error is an
/// estimate. Throws InputError on a case that has no form factor, or that the towers cannot serve.
ComptonResult compton(const Case& request, const ComptonSettings& settings = {});

}  // namespace gpdref
