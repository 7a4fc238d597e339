#pragma once

#include <optional>

#include "gpdref/case/case.hpp"
#include "gpdref/numeric/complex.hpp"

namespace gpdref::detail {

/// The stretch of the real axis through which a contour passes.
struct Gap {
  Rational left;
  Rational right;
  /// A whole n that lies to its left, though the contour for |x| < ξ must have it on the right.
  std::optional<int> passed_pole{};
};

/// The rightmost singularity in n of the input and the anomalous dimensions, for the part of a case
/// with the signature `sigma`.
Rational rightmost_pole(const Case& request, int sigma);
/// The exact solution exponentiates the poles of γ⁽¹⁾. Those of the third order add a part to the
/// error of the quadrature that falls more slowly than the rest.
bool has_steep_poles(const Case& request);
/// The highest power of 1 − x that the evolved distributions of a case may have.
double steepest_power(const Case& request);

/// The most bits by which an integrand grows across the strip, at a point with this log₂ X. On the
/// strip's left edge it is as large as the sum of its residues. For a term (1 − X)^q that is
/// (1 + X)^q, and no rule shows it, since the coarser ones alias a fast oscillation alike.
double growth_across_strip(double steepest, double log_reach);

/// The gap to the right of a pole.
Gap gap_beyond(Rational left, int sigma);
/// Only the kernels for |x| < ξ and for form factors have poles on the right. Without them the gap
/// is wider, and a contour needs a third fewer nodes.
Gap gap_of(const Case& request, int sigma, bool meets_poles);

/// The trapezoidal rule on the hyperbola n = n₀ + i w sinh(t + iα), which opens to the left. Its
/// integrand is analytic in a strip about the real t axis, whose image crosses within the gap.
class Contour {
 public:
  struct Node {
    /// Exact.
    Complex n;
    /// Its weight in ∫ dn/2πi. The node at −t is the conjugate, and that at t = 0 has half its
    /// weight.
    Complex weight;
  };

  /// The integrand grows like 2^(depth · n) across the gap. At a small x only the left of the gap
  /// is used, or the integrand would oscillate faster than the nodes can show.
  Contour(const Gap& gap, Rational step, double depth);

  /// The node at t = k · step.
  [[nodiscard]] Node node(int k) const;
  /// The number of nodes up to Re n = −`reach`.
  [[nodiscard]] double nodes_to(double reach) const;
  /// The bits that the rule gains for each unit of 1/step, if nothing grows within the strip.
  static double bits_per_density();
  /// The most bits by which the integrand grows towards the strip's right edge.
  static constexpr int growth_bits = 17;

 private:
  Rational step_;
  Rational centre_;
  Rational width_;
};

/// What the error of the quadrature is estimated from, each summed over the terms. `second` is the
/// change when only every second node is kept, and `fourth` the further change to every fourth.
/// `last_node` is the size of what the last node adds, and `size` of what all add.
struct RuleChanges {
  Magnitude second;
  Magnitude fourth;
  Magnitude last_node;
  Magnitude size;
};

/// `growth` is that of `growth_across_strip`.
Magnitude quadrature_error(const RuleChanges& changes, const Rational& step, double growth,
                           bool is_steep = false);

}  // namespace gpdref::detail
