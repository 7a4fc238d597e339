#pragma once

#include "gpdref/model/moments.hpp"

namespace gpdref::fast {

/// Where the Legendre moments ℳ_n = ∫ P_n(t) O dx stand in a vector: the quark's by rising degree,
/// then the gluon's. Those that vanish by symmetry are left out. O and x are the paper's.
/// At an even `nmax` the singlet also has the quark's next moment, which feeds the gluon's last.
struct Layout {
  /// Fixes whether there is a gluon, and whether the degrees are even or odd.
  Channel channel;
  /// The degree N_max at which the series ends.
  int nmax = 0;

  /// The conformal indices behind these moments.
  [[nodiscard]] Indices indices() const {
    return {channel.lowest_j(), 2, nmax + channel.partons() - 1};
  }
  /// The degrees n kept for the quark (parton 0) or the gluon (1); none for an absent gluon.
  [[nodiscard]] Indices degrees(int parton) const {
    return {degrees_of(indices(), parton).first, 2,
            parton < channel.partons() ? indices().last - parton : -1};
  }
  /// The position of that parton's first moment in the vector.
  [[nodiscard]] int offset(int parton) const { return parton == 0 ? 0 : degrees(0).count(); }
  /// The length of the vector, both partons together.
  [[nodiscard]] int size() const { return degrees(0).count() + degrees(1).count(); }
};

}  // namespace gpdref::fast
