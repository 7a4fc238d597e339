#pragma once

#include "gpdref/model/moments.hpp"

namespace gpdref::fast {

/// Where the Legendre moments ℳ_n = ∫ P_n(t) O dx stand in a vector: the quark's by rising degree,
/// then the gluon's. Those that vanish by symmetry are left out. O and x are the paper's.
/// At an even `nmax` the singlet also has the quark's next moment, which feeds the gluon's last.
struct Layout {
  Channel channel;
  int nmax = 0;

  /// The conformal indices behind these moments.
  [[nodiscard]] Indices indices() const {
    return {channel.lowest_j(), 2, nmax + channel.partons() - 1};
  }
  [[nodiscard]] Indices degrees(int parton) const {
    return {degrees_of(indices(), parton).first, 2,
            parton < channel.partons() ? indices().last - parton : -1};
  }
  [[nodiscard]] int offset(int parton) const { return parton == 0 ? 0 : degrees(0).count(); }
  [[nodiscard]] int size() const { return degrees(0).count() + degrees(1).count(); }
};

}  // namespace gpdref::fast
