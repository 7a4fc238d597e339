#pragma once

// The partial sums of every degree from one set of moments, and what they converge to.

#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/model/moments.hpp"

namespace gpdref::detail {

/// One parton's series at one point.
struct SampledSeries {
  /// By degree.
  std::vector<Real> partial_sums;
  Value truth;

  [[nodiscard]] double error_at(int degree) const {
    return distance(partial_sums.at(degree), truth.centre).to_double();
  }
};

/// By parton and point.
using Samples = std::vector<std::vector<SampledSeries>>;

/// The cases with one skewness and one scale each that `request` stands for, in `mpfr`.
/// Throws InputError if the case is invalid or the study, of `runs` evolutions each, too long.
std::vector<Case> single_cases(const Case& request, int nmax, double runs);

/// The degree from which the limit serves as the truth for partial sums up to `nmax`.
int reference_degree(const Case& single, int nmax);

/// The working precision that leaves a study's partial sums some thirty digits.
long study_bits(const Case& single, int nmax);

/// The evolved moments of a single case.
template <class T>
ConformalMoments<T> study_moments(const Case& single, int nmax);

/// The partial sums at each x of `single`, in its basis, with no truth yet.
template <class T>
Samples partial_sums_from(const Case& single, int nmax, const ConformalMoments<T>& moments);

/// The partial sums up to `nmax`, with the direct integral as the truth at the input scale, and
/// else the limit from `reference_degree`. `moments` must reach that degree.
Samples sample_series(const Case& single, int nmax, const ConformalMoments<Float>& moments);
Samples sample_series(const Case& single, int nmax);

/// The largest size of the truth.
double peak_of(const std::vector<SampledSeries>& samples);

/// Where a point lies relative to x = ζ.
enum class Region { below, near, above };
Region region_of(const Rational& x, const Rational& skewness);

/// Such as "zeta = 0.1 and q2 = 10", for notes.
std::string single_case_text(const Case& single);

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
