#pragma once

#include <string>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// How closely one identity of the method holds.
struct Verdict {
  /// What should hold, in a few words.
  std::string identity;
  /// What was compared, and over which range.
  std::string scope;
  /// Relative, unless `scope` says otherwise. It includes the rounding error.
  Magnitude residual;
  /// Zero for an identity that is checked in exact arithmetic.
  Magnitude tolerance;

  /// Whether the residual is at most the tolerance.
  [[nodiscard]] bool passed() const { return residual <= tolerance; }
};

/// Checks the identities of the method at the N_max (default 40), digits, sector, skewness and
/// scale of `request`, in interval arithmetic.
std::vector<Verdict> verify(const Case& request);

/// One row an identity, with its residual, tolerance, "pass" or "fail", and scope.
Table verdict_table(const Case& request, const std::vector<Verdict>& verdicts);

}  // namespace gpdref
