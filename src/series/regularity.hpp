#pragma once

#include <vector>

#include "case/inputs.hpp"
#include "gpdref/series/polynomials.hpp"
#include "gpdref/series/taper.hpp"

namespace gpdref::detail {

/// The degrees at which a series has terms: first, first + step, …
struct TermDegrees {
  int first = 0;
  int step = 1;
};

/// The basis of a parton, on the support of the input.
Polynomials polynomials_of(const Case& request, const Skewness& skewness, int parton);

/// A smooth peak or edge at ±`position`, which acts like a singular point until it is resolved.
struct NarrowFeature {
  double position;
  /// How far from the real axis that point would lie, as an angle.
  double depth;
};

/// What is known beforehand about the smoothness of one parton's distribution at one skewness.
class Regularity {
 public:
  Regularity(const Case& request, const Skewness& skewness, int parton);

  [[nodiscard]] const TermDegrees& degrees() const { return degrees_; }
  [[nodiscard]] std::vector<Singularity> singularities(const Rational& t) const;
  [[nodiscard]] double nearest_distance(const Rational& t) const;
  /// Whether the limit is known to be zero at t, without summing.
  [[nodiscard]] bool vanishes_at(const Rational& t) const;
  /// Whether the sums at t say nothing: the weight of the basis makes them all zero, or t is too
  /// small for a double.
  [[nodiscard]] bool is_blind_at(const Rational& t) const;
  /// Whether t is ±ξ and the limit there is to be extrapolated. A degree that is given without
  /// naming the series as the method keeps the plain taper.
  [[nodiscard]] bool extrapolates_at(const Rational& t) const;
  /// See `extrapolation_safety`.
  [[nodiscard]] double crossing_safety() const { return crossing_safety_; }
  /// The degree at which the taper is expected to gain `digits`; infinite at a singular point.
  [[nodiscard]] double degree_to_gain(const Rational& t, double digits) const;

 private:
  Polynomials polynomials_;
  /// Where the first and the last part of the input end.
  std::array<Rational, 2> ends_;
  bool full_support_;
  /// Whether it has an odd part, and whether it has an even one beside that.
  bool odd_;
  bool mixed_;
  bool evolves_;
  TermDegrees degrees_;
  InputPowers powers_;
  int inner_nodes_;
  std::vector<NarrowFeature> features_;
  bool is_singular_at_zero_;
  bool is_in_double_;
  bool extrapolates_;
  double crossing_safety_;
};

}  // namespace gpdref::detail
