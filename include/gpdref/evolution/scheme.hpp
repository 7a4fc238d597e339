#pragma once

#include "gpdref/qcd/channel.hpp"

namespace gpdref {

/// Three solutions of the NLO equation that differ beyond NLO. At LO they are the same.
enum class Solution {
  product,    ///< (1 + B⁽¹⁾)(ℰ⁽⁰⁾ + ℰ⁽¹⁾), the paper's
  truncated,  ///< ℰ⁽⁰⁾ + ℰ⁽¹⁾ + B⁽¹⁾ℰ⁽⁰⁾
  exact,      ///< the differential equation in α_s, integrated as it stands
};

/// Which equation is solved, and how.
struct Scheme {
  Order order = Order::nlo;
  Solution solution = Solution::product;
  /// Without it, NLO evolution keeps only the forward anomalous dimensions.
  bool non_diagonal = true;
  /// LO kernels with the two-loop coupling and β function.
  bool two_loop_running = false;

  [[nodiscard]] Order running() const { return two_loop_running ? Order::nlo : order; }
  [[nodiscard]] bool is_integrated() const {
    return order == Order::nlo && solution == Solution::exact;
  }
};

}  // namespace gpdref
