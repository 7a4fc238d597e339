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
  /// Each point has the channel qq, or for the singlet qq, qg, gq and gg.
  std::vector<std::vector<Value>> values;
  int nmax = 0;
  int mmax = 0;
  FitReport fit{};
};

/// The kernel of one order acting on the input, with the colour piece and the changes of `what`.
/// `request` must be valid.
KernelValues kernel_action(const Case& request, const TabulateRequest& what, Order order,
                           KinematicPoints points);

/// The derivative of a channel with respect to the number of one change, at each point.
struct KernelShape {
  KernelChange change;
  std::vector<double> values;
};
/// The shapes, in double, of each colour piece of a channel, of the whole, and of a constant.
std::vector<KernelShape> kernel_shapes(Case request, Order order, int entry,
                                       KinematicPoints points);

/// These read and write the value of --vary, such as "gq:2:CF^2=2,gg:2:constant=-1".
std::vector<KernelChange> parse_kernel_changes(const std::string& text);
std::string kernel_changes_text(const std::vector<KernelChange>& changes);

}  // namespace gpdref::detail
