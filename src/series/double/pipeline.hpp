#pragma once

#include <vector>

#include "gpdref/fast/layout.hpp"
#include "series/pipeline.hpp"

namespace gpdref::detail {

/// (n + ½) P_n(t) dt/dx times the factor of the case's variables, for n = 0 … nmax: what takes a
/// Legendre moment to its term.
std::vector<double> legendre_factors(const Case& request, const Skewness& skewness, int parton,
                                     const Rational& t, int nmax);

/// The Legendre moments of a case at one skewness, by scale, parton and degree.
struct FastSeries {
  const Case* request;
  Skewness skewness;
  SeriesTerms<Double> moments;
  /// How much each moment changes when all the rounding is different.
  SeriesTerms<double> noise;
  /// The relative error that the moments of the input had before they were rounded.
  double common_error = 0;
  long bits = DBL_MANT_DIG;
  /// By scale; see Itinerary::cancellation.
  std::vector<Magnitude> cancellation{};

  [[nodiscard]] SeriesTerms<Double> terms(const Rational& t) const;
};

/// Pipeline for `--arithmetic fast`: in double, with the moments evolved in the Legendre basis.
class FastPipeline {
 public:
  FastPipeline(const Case& request, int nmax, SampledMoments sampled)
      : request_(&request),
        nmax_(nmax),
        sampled_(std::move(sampled)),
        itinerary_(plan_of(request)) {}

  [[nodiscard]] FastSeries series(const Skewness& skewness,
                                  InputKind kind = InputKind::value) const;
  /// The error that the moments bring to a sum of `terms`.
  [[nodiscard]] Magnitude untracked_error(const FastSeries& series, const Rational& t, int scale,
                                          int parton, const std::vector<Double>& terms) const;

 private:
  /// Twins are the moments in two roundings: those of degree n stand at 2n and 2n + 1.
  using Twins = ConformalMoments<Double>;

  [[nodiscard]] Twins input_twins(FastSeries& series, Sector sector, InputKind kind) const;
  [[nodiscard]] std::vector<Twins> evolve(const Skewness& skewness, const Stage& stage,
                                          Sector sector, const Twins& start) const;

  const Case* request_;
  int nmax_;
  SampledMoments sampled_;
  Itinerary itinerary_;
};

}  // namespace gpdref::detail
