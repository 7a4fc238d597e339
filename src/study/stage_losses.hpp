#pragma once

#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/model/moments.hpp"

namespace gpdref::detail {

/// The cancellation in the quark's series up to one degree, in decimal digits.
struct StageLosses {
  /// The largest E_jk 𝒪_k.
  Magnitude largest_term;
  /// From powers of t to conformal moments: the terms against the result.
  double moments = 0;
  /// Inside the printed form of E_jk, in its last row: the largest term against the result.
  double inside_e = 0;
  /// Σ_k |E_jk 𝒪_k| against the largest ℳ_j.
  double sum_over_k = 0;
};

/// For each of `degrees`, from the evolved `moments` of a single case, at the working precision.
std::vector<StageLosses> stage_losses(const Case& single, const ConformalMoments<Float>& moments,
                                      const std::vector<int>& degrees);

}  // namespace gpdref::detail
