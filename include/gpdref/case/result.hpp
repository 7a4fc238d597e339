#pragma once

#include <optional>
#include <vector>

#include <string>
#include "gpdref/case/case.hpp"
#include "gpdref/numeric/value.hpp"

namespace gpdref {

/// The distributions at one point, in the variables of the case.
struct Point {
  Rational skewness;  ///< ζ or ξ.
  Rational q2;        ///< The scale, in GeV².
  Rational x;         ///< The paper's x, or the symmetric one.
  Value quark;        ///< 𝒬 or H^quark, of the sector or flavour asked for.
  /// Set in the singlet sector.
  std::optional<Value> gluon;
};

/// Sentences about a fit of densities; there are none if nothing was fitted.
struct FitReport {
  std::vector<std::string> notes{};     ///< What was fitted, and how well.
  std::vector<std::string> warnings{};  ///< Why values have few digits or none.
};

/// The values of a case at all its points, and how they were reached.
struct Result {
  /// By skewness, then scale, then any of `transfers`, then x.
  std::vector<Point> points;
  /// The highest degree of the series; 0 if it gave no point.
  int nmax = 0;
  /// The working precision of the run that gave the values.
  long bits = 0;
  /// For a partial sum with Case::estimate_limit, how far each of `values()` may be from the limit.
  std::vector<Magnitude> limit_distances{};

  /// The route that gave each point of an evolution.
  std::vector<Method> methods{};
  /// The last term of the towers; 0 if they gave no point.
  int mmax = 0;
  /// How densities that are functions or grids were fitted, and how well.
  FitReport fit{};
  /// The momentum transfers, if a list of them was asked for.
  std::vector<Rational> transfers{};

  /// Every value: the quark and then any gluon of each point.
  [[nodiscard]] std::vector<Value> values() const;
};

}  // namespace gpdref
