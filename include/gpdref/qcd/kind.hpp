#pragma once

// The kinds of distribution. Whatever depends on the kind reads this table, or is a switch without
// a default, so the compiler finds each place that a new kind is missing from.

#include "gpdref/numeric/errors.hpp"

namespace gpdref {

/// The kind of twist-two distribution: vector, axial-vector or tensor.
enum class Polarisation {
  unpolarised,   ///< H and E
  helicity,      ///< H̃ and Ẽ
  transversity,  ///< H_T and its kin, for quarks and for linearly polarised gluons
};

/// What the lowest moment of the singlet is.
enum class SingletCharge {
  momentum,  ///< j = 1, which quarks and gluons share; j = 0 is a pole
  axial,     ///< j = 0, which the quarks alone have, and which the anomaly changes at NLO
  none,      ///< quarks and gluons do not mix, and no moment is conserved
};

/// What the evolution needs to know of a polarisation, beside its anomalous dimensions.
struct KindTraits {
  /// The signature σ of q + q̄, and so of the singlet; q − q̄ has the other one.
  int sigma;
  /// It also tells whether quarks and gluons mix.
  SingletCharge singlet_charge;
};

/// The signature and the lowest singlet moment of a polarisation.
inline KindTraits traits_of(Polarisation kind) {
  switch (kind) {
    case Polarisation::unpolarised:
      return {1, SingletCharge::momentum};
    case Polarisation::helicity:
      return {-1, SingletCharge::axial};
    case Polarisation::transversity:
      return {1, SingletCharge::none};
  }
  detail::fail_on_unknown_enumerator();
}

}  // namespace gpdref
