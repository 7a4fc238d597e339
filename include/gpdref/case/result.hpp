#pragma once

#include <optional>
#include <vector>

#include "gpdref/numeric/value.hpp"

namespace gpdref {

/// The distributions at one point, in the variables of the case.
struct Point {
  Rational skewness;
  Rational q2;
  Rational x;
  Value quark;
  /// Set in the singlet sector.
  std::optional<Value> gluon;
};

struct Result {
  /// By skewness, then scale, then x.
  std::vector<Point> points;
  int nmax = 0;
  /// The working precision of the run that gave the values.
  long bits = 0;
  /// For a partial sum with Case::estimate_limit, how far each of `values()` may be from the limit.
  std::vector<Magnitude> limit_distances{};

  /// Every value: the quark and then any gluon of each point.
  [[nodiscard]] std::vector<Value> values() const;
};

}  // namespace gpdref
