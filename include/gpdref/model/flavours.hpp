#pragma once

#include <algorithm>
#include <array>

#include "gpdref/model/model.hpp"

namespace gpdref {

/// The quarks in the order in which they become active.
inline const std::array<std::string, 6> quark_names{"u", "d", "s", "c", "b", "t"};

/// One weight for each quark, in the order of `quark_names`.
using QuarkWeights = std::array<Rational, quark_names.size()>;

/// A combination of flavours, split into those that evolve apart.
struct FlavourWeights {
  /// The weights of q⁺ = q + q̄.
  QuarkWeights plus{};
  /// The weights of q⁻ = q − q̄, so that a quark q has 1/2 here and 1/2 in `plus`.
  QuarkWeights minus{};

  /// The names are q, qbar, q+, q- or q_v for each quark q, and singlet. Throws InputError on
  /// others.
  explicit FlavourWeights(const Combination& flavour);

  /// `minus` for the sector ns-, and `plus` for the others.
  [[nodiscard]] const QuarkWeights& of(Sector sector) const {
    return sector == Sector::ns_minus ? minus : plus;
  }
  /// Whether it has a part in the sector ns+ or ns-.
  [[nodiscard]] bool has(Sector sector) const {
    return std::ranges::any_of(of(sector), [](const Rational& weight) { return weight != 0; });
  }
  /// Its part in that sector, in terms of q_v and qbar.
  [[nodiscard]] Combination components(Sector sector) const;
  /// Its share of the quarks that the singlet produces, which go equally to the active flavours.
  [[nodiscard]] Rational singlet_share(int nf) const;
};

}  // namespace gpdref
