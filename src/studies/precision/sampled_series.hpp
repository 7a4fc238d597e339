#pragma once

// The partial sums of every degree from one set of moments, and what they converge to.

#include <algorithm>
#include <cmath>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/model/moments.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref::detail {

/// A measured figure, and its `doubt`: how far the error of the reference value may move it.
struct Measurement {
  double value = NAN;
  double doubt = 0;

  [[nodiscard]] Measurement over(double unit) const { return {value / unit, doubt / unit}; }
  /// The significant digits that can be printed: two, one or none.
  [[nodiscard]] int digits() const {
    return doubt * 100 <= std::abs(value) ? 2 : doubt * 10 <= std::abs(value) ? 1 : 0;
  }
  /// The value, or NaN if it has no digit. NaN leaves a cell empty and a gap in a curve.
  [[nodiscard]] double known() const { return digits() > 0 ? value : NAN; }
  [[nodiscard]] Cell cell() const { return Cell::figure(known(), std::max(digits(), 1)); }
};

/// The larger of two measurements. Its doubt allows for either being the larger in fact.
inline Measurement larger_of(const Measurement& a, const Measurement& b) {
  const double value = std::max(a.value, b.value);
  const double lowest = std::max(a.value - a.doubt, b.value - b.doubt);
  const double highest = std::max(a.value + a.doubt, b.value + b.doubt);
  return {value, std::max(highest - value, value - lowest)};
}

/// One parton's series at one point.
struct SampledSeries {
  /// Entry n is the sum up to degree n.
  std::vector<Real> partial_sums;
  /// The best known value of the limit, against which errors are measured.
  Value truth;

  [[nodiscard]] Measurement error_at(int degree) const {
    return {distance(partial_sums.at(degree), truth.centre).to_double(), truth.error().to_double()};
  }
};

/// The series of each parton at each x, as samples[parton][point].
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
/// else the better of the towers and the limit from `reference_degree`, which `moments` must reach.
Samples sample_series(const Case& single, int nmax, const ConformalMoments<Float>& moments);
Samples sample_series(const Case& single, int nmax);

/// The values of a case with one skewness. The towers replace a limit whose error is too large.
Result with_best_limits(const Case& single);

/// The largest absolute value among the truths that have at least one correct digit.
double peak_of(const std::vector<SampledSeries>& samples);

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

/// The losses at each of `degrees`, from the evolved `moments` of a single case.
std::vector<StageLosses> stage_losses(const Case& single, const ConformalMoments<Float>& moments,
                                      const std::vector<int>& degrees);

}  // namespace gpdref::detail
