#pragma once

// What a model and a case may hold. Validation refuses what lies outside, and the sweeps of the
// error estimates draw from all that lies inside.

#include <string>
#include <vector>

#include "gpdref/numeric/rational.hpp"

namespace gpdref::detail::ranges {

struct Range {
  Rational lowest;
  Rational highest;

  [[nodiscard]] bool holds(const Rational& value) const {
    return lowest <= value && value <= highest;
  }
};

/// The powers of x and of 1 − x in a term; the lower end is excluded.
inline const Range power{-1, 200};
inline const Range profile{0, 200};
inline const Range regge_slope{0, 2};
inline const Range slope{0, 20};
inline const Range multipole_power{0, 20};
inline const Range transfer{-100, 0};
inline const Range flavours{2, 6};
inline const Range scale_ratio{{1, 100}, 100};

inline constexpr int most_terms = 1000;
inline constexpr int most_waves = 20;
inline constexpr int most_d_term_coefficients = 100;

/// The keys of each table of a model file.
inline const struct {
  std::vector<std::string> file{
      "version",  "description", "q02",          "nf",         "gluon_normalisation",
      "coupling", "components",  "polarisation", "thresholds", "d_term",
      "pole"};
  std::vector<std::string> coupling{"form", "lambda", "alphas", "alphas_q2"};
  std::vector<std::string> component{"profile",     "waves", "terms",    "regge",
                                     "regge_slope", "slope", "multipole"};
  std::vector<std::string> multipole{"mass2", "power"};
  std::vector<std::string> term{"A", "momentum", "p", "q", "slope", "multipole"};
} keys;

}  // namespace gpdref::detail::ranges
