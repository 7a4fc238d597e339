#pragma once

#include <functional>
#include "checks/compare/fits.hpp"
#include "checks/quantities/cause.hpp"
#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

/// Tries the usual causes on a failed comparison, whose series, if it is the only route, had the
/// degree `nmax`.
std::string diagnose(const Comparison& failed, const Options& options, int nmax);

std::vector<Cause> usual_causes(const Comparison& sample, const Options& options);

/// For a kernel: what colour pieces explain, in each channel and order that fails.
struct PieceDiagnosis {
  std::string words{};
  /// How many of those channels one piece explains.
  int explained = 0;
};
PieceDiagnosis diagnose_pieces(const Comparison& failed, const Options& options);

/// Judges each column of `sample` anew, with the factor that suits it best and no new computation.
/// Gives those factors in words.
std::string fit_factors(Comparison& sample, const Options& options, FactorSearch search);

/// Our values with a part that is fitted to theirs, and that part in words.
struct FittedPart {
  Comparison sample;
  std::string description;
  /// The share of the distance between ours and theirs that is left.
  double remainder = 1;
};

/// Our non-diagonal part times a factor, given the same points `without` that part.
FittedPart scaled_non_diagonal_part(const Comparison& sample, const Comparison& without,
                                    const Options& options, const Rational& factor);

/// Our values with the multiple of the non-diagonal part that suits theirs best.
std::optional<FittedPart> fit_non_diagonal_part(const Comparison& sample, const Comparison& without,
                                                const Options& options);

/// Our values at the α_s that suits theirs best. `judged_with` gives them for other options.
std::optional<FittedPart> fit_coupling(
    const Comparison& sample, const Options& options,
    const std::function<std::optional<Comparison>(const Options& changes)>& judged_with);

/// The first terms of a D-term at each ξ and Q², where there are enough points.
std::optional<FittedPart> fit_d_term(const Comparison& sample, const Options& options);

/// A real constant at each Q² and t, which a D-term would add to a form factor.
std::optional<FittedPart> fit_subtraction_constant(const Comparison& sample,
                                                   const Options& options);

}  // namespace gpdref::detail
