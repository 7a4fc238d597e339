#pragma once

#include <array>
#include <stdexcept>
#include "gpdref/numeric/rational.hpp"
#include "gpdref/qcd/kind.hpp"

namespace gpdref {

/// The combinations of partons that evolve independently of each other.
enum class Sector {
  singlet,   ///< Σ and the gluon, which mix
  ns_plus,   ///< a non-singlet of the type q + q̄
  ns_minus,  ///< a non-singlet of the type q − q̄
};

/// The order in α_s: one loop for `lo`, and two for `nlo`.
enum class Order { lo, nlo };

/// 1 at LO and 2 at NLO.
inline int loops_of(Order order) {
  switch (order) {
    case Order::lo:
      return 1;
    case Order::nlo:
      return 2;
  }
  detail::fail_on_unknown_enumerator();
}

/// Every order, from the lowest up.
inline constexpr std::array all_orders{Order::lo, Order::nlo};

/// Whether nothing beyond one loop enters.
inline bool is_leading(Order order) { return order == all_orders.front(); }

/// For a formula that is written for up to two loops, whether it needs the second. Throws
/// std::logic_error on an order that would need more.
inline bool needs_two_loops(Order order) {
  if (loops_of(order) > 2) throw std::logic_error("this formula is written for up to two loops");
  return !is_leading(order);
}

/// Multiples of C_F, C_A and T_F N_f, by which the pieces of a kernel are told apart.
struct ColourMultiples {
  int cf = 1;  ///< Of C_F.
  int ca = 1;  ///< Of C_A.
  int t = 1;   ///< Of T_F N_f.
};

/// What selects a set of anomalous dimensions.
struct Channel {
  Sector sector = Sector::singlet;  ///< Singlet, or the type of non-singlet.
  int nf = 4;                       ///< The number of active flavours.
  /// Keeps the paper's misprint, +4σ for −4σ, to reproduce a code that copied it.
  bool misprinted_sign = false;
  /// The kind of distribution, which fixes σ together with the sector.
  Polarisation polarisation = Polarisation::unpolarised;
  /// k in μ_R² = kμ². It adds −½ β0 ln k · γ⁽⁰⁾ to the diagonal of γ⁽¹⁾.
  Rational scale_ratio = 1;
  /// They enter the anomalous dimensions alone, and are all 1 in QCD.
  ColourMultiples colour{};

  /// Whether there is a gluon beside the quark.
  [[nodiscard]] bool is_singlet() const { return sector == Sector::singlet; }
  /// Whether the distributions are H̃ and Ẽ.
  [[nodiscard]] bool is_helicity() const { return polarisation == Polarisation::helicity; }
  /// 2 for the singlet, else 1.
  [[nodiscard]] int partons() const { return is_singlet() ? 2 : 1; }
  /// The signature σ. On the full support only the j with σ = (−1)^(j+1) occur.
  [[nodiscard]] int sigma() const {
    return traits_of(polarisation).sigma * (sector == Sector::ns_minus ? -1 : 1);
  }
  /// The lowest j on the full support: 1 for σ = +1, and 0 for σ = −1.
  [[nodiscard]] int lowest_j() const { return sigma() == 1 ? 1 : 0; }
  /// Whether the anomalous dimensions diverge at j = 0, as the unpolarised singlet's do.
  [[nodiscard]] bool has_pole_at_zero() const {
    return is_singlet() && traits_of(polarisation).singlet_charge == SingletCharge::momentum;
  }
  /// Whether quarks and gluons turn into each other.
  [[nodiscard]] bool kind_mixes() const {
    return traits_of(polarisation).singlet_charge != SingletCharge::none;
  }
  /// The same channel with μ_R = μ.
  [[nodiscard]] Channel at_equal_scales() const {
    return {sector, nf, misprinted_sign, polarisation, 1, colour};
  }
  /// The lowest j at which the singlet has a gluon.
  [[nodiscard]] int lowest_gluon_j() const { return 2 - lowest_j(); }
};

/// The conformal indices first, first + step, … up to last.
struct Indices {
  int first = 0;  ///< The lowest j.
  int step = 2;   ///< 2 for the j of one parity, or 1 for every j.
  int last = 0;   ///< An inclusive bound, which need not be one of the indices.

  /// How many there are; zero if last < first.
  [[nodiscard]] int count() const { return last < first ? 0 : (last - first) / step + 1; }
  /// The j at a position counted from 0, without a check of the range.
  [[nodiscard]] int operator[](int position) const { return first + position * step; }
  /// Whether j is within the bounds and a whole number of steps from `first`.
  [[nodiscard]] bool contains(int j) const {
    return j >= first && j <= last && (j - first) % step == 0;
  }
};

/// The colour factors of SU(3), and the β function with the paper's sign: β0 < 0.
template <class T>
struct ColourFactors {
  /// For `nf` active flavours.
  explicit ColourFactors(int nf, const ColourMultiples& times = {})
      : cf(T(4 * times.cf) / 3),
        ca(3 * times.ca),
        tf_nf(T(nf * times.t) / 2),
        beta0(4 * tf_nf / 3 - 11 * ca / 3),
        beta1(20 * ca * tf_nf / 3 + 4 * cf * tf_nf - 34 * square(ca) / 3) {}

  T cf;     ///< C_F
  T ca;     ///< C_A
  T tf_nf;  ///< T_F N_f, with T_F = 1/2.
  T beta0;  ///< β0 = 2N_f/3 − 11
  T beta1;  ///< β1 = 38N_f/3 − 102

  /// The coefficient that `order` adds to the β function: β0 or β1.
  [[nodiscard]] const T& beta(Order order) const {
    switch (order) {
      case Order::lo:
        return beta0;
      case Order::nlo:
        return beta1;
    }
    detail::fail_on_unknown_enumerator();
  }
  /// β1/2β0, so that the coupling a = α_s/2π runs like a²(1 + ba).
  [[nodiscard]] T b() const { return beta1 / (2 * beta0); }
};

}  // namespace gpdref
