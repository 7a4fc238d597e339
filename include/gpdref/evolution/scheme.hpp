#pragma once

#include "gpdref/qcd/channel.hpp"

namespace gpdref {

/// Three solutions of the NLO equation that differ beyond NLO. At LO they are the same.
enum class Solution {
  product,    ///< (1 + B⁽¹⁾)(ℰ⁽⁰⁾ + ℰ⁽¹⁾), the paper's
  truncated,  ///< ℰ⁽⁰⁾ + ℰ⁽¹⁾ + B⁽¹⁾ℰ⁽⁰⁾
  exact,      ///< the differential equation in α_s, integrated as it stands
};

/// The factorisation scheme. The two agree at LO, and in the forward limit.
enum class Subtraction {
  msbar,  ///< the usual one
  csbar,  ///< the conformal one: no non-diagonal part, and other coefficient functions
};

/// Which equation is solved, and how.
struct Scheme {
  Order order = Order::nlo;               ///< That of the anomalous dimensions.
  Solution solution = Solution::product;  ///< It matters only at NLO.
  /// Without it, NLO evolution keeps only the forward anomalous dimensions.
  bool non_diagonal = true;
  /// LO kernels with the two-loop coupling and β function.
  bool two_loop_running = false;
  /// ℰ⁽⁰⁾ as it stands, with the two-loop coupling in it. It matters only at LO.
  bool two_loop_coupling = false;
  Subtraction subtraction = Subtraction::msbar;  ///< `csbar` is for unpolarised distributions.

  /// The order of the coupling and the β function, which may exceed that of the kernels.
  [[nodiscard]] Order running() const {
    return two_loop_running || two_loop_coupling ? Order::nlo : order;
  }
  /// The number of loops of the anomalous dimensions.
  [[nodiscard]] int loops() const { return loops_of(order); }
  /// Whether the anomalous dimensions have one loop alone.
  [[nodiscard]] bool is_leading() const { return gpdref::is_leading(order); }
  /// See the free function of this name.
  [[nodiscard]] bool needs_two_loops() const { return gpdref::needs_two_loops(order); }
  /// Whether the equation is integrated numerically, as it is for the `exact` solution at NLO.
  [[nodiscard]] bool is_integrated() const { return !is_leading() && solution == Solution::exact; }
  /// Whether moments of different spins mix.
  [[nodiscard]] bool mixes_spins() const {
    return !is_leading() && non_diagonal && subtraction == Subtraction::msbar;
  }
};

}  // namespace gpdref
