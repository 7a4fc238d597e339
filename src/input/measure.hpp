#pragma once

// Moments of a function that is known only by its values. Boost's adaptive rules would call it anew
// for each moment; here one set of nodes serves them all.

#include <functional>
#include <string>
#include <vector>

#include "gpdref/qcd/channel.hpp"

namespace gpdref::detail {

/// Σ mass·p(at) stands for ∫ f p, for every polynomial p up to some degree.
struct PointMass {
  double at;
  double mass;
};
using Measure = std::vector<PointMass>;

struct Sampling {
  int degree = 0;
  /// The polynomials live on [lowest, 1].
  double lowest = 0;
  double smallest_x = 0;
  /// Uses other nodes, and stops further from the ends, which shows the error of the rule.
  bool rough = false;
  /// Names the function in messages.
  std::string what;
};

/// `f` may behave like a power at both ends. Throws InputError if it is not finite or diverges.
Measure measure_of(const std::function<double(double)>& f, double from, double to,
                   const Sampling& sampling);

/// Adds a measure of the same sampling and range, whose nodes differ only in the tails.
void add_measure(Measure& sum, const Measure& more);

/// Σ mass·P_n(t) at position n, divided by t where n is odd, for n among `degrees`.
std::vector<double> legendre_sums(const Measure& measure, const Indices& degrees);

/// The same sums for the double distribution that spreads a forward density with the profile b.
std::vector<double> spread_legendre_sums(const Measure& measure, const Indices& degrees, double xi,
                                         double b, int extra_nodes);

}  // namespace gpdref::detail
