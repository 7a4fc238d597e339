#pragma once

// The action of the evolution kernels on the input of a case.

#include <string>
#include <vector>

#include "case/answer.hpp"
#include "gpdref/tabulate/tabulate.hpp"

namespace gpdref::detail {

/// Throws InputError unless there is an order with this many loops.
Order order_with(const Rational& loops);

struct KernelValues {
  /// By place: qq, or for the singlet qq, qg, gq and gg.
  std::vector<std::vector<Value>> values;
  int nmax = 0;
  int mmax = 0;
  FitReport fit{};
};

/// Of one order, for the piece and with the changes that `what` has. `request` must be valid.
KernelValues kernel_action(const Case& request, const TabulateRequest& what, Order order,
                           KinematicPoints places);

/// What each change would add to its channel for each unit of its number, by place.
struct KernelShape {
  KernelChange change;
  std::vector<double> values;
};
/// Those of every piece of one channel, of all together, and of a constant. They are in double.
std::vector<KernelShape> kernel_shapes(Case request, Order order, int entry,
                                       KinematicPoints places);

/// As --vary has them, such as "gq:2:CF^2=2,gg:2:constant=-1".
std::vector<KernelChange> parse_kernel_changes(const std::string& text);
std::string kernel_changes_text(const std::vector<KernelChange>& changes);

}  // namespace gpdref::detail
