#pragma once

#include <vector>

#include "case/inputs.hpp"
#include "gpdref/case/case.hpp"
#include "gpdref/case/detail/moments.hpp"
#include "gpdref/model/moments.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "gpdref/series/series.hpp"

namespace gpdref::detail {

/// Terms or coefficients of a series, by scale, parton and degree.
template <class T>
using SeriesTerms = std::vector<Doublet<std::vector<T>>>;

/// The series of a case at one skewness, in the variables of the case.
template <class T>
struct Series {
  /// One for each parton, or one for both.
  std::vector<SeriesBasis<T>> bases;
  SeriesTerms<T> coefficients;
  /// The precision of this stage.
  long bits = 0;
  /// By scale; see Itinerary::cancellation.
  std::vector<Magnitude> cancellation{};

  [[nodiscard]] SeriesTerms<T> terms(const Rational& t) const;
};

template <class T>
Value sum_of(const std::vector<T>& terms) {
  T sum;
  for (const T& term : terms) sum += term;
  return to_value(sum);
}

/// The stages from a case to its series, with what all its skewnesses share.
template <class T>
class Pipeline {
 public:
  /// `request` must be valid, and outlive this object. `goal_bits` is the accuracy aimed at.
  Pipeline(const Case& request, int nmax, long goal_bits, SampledMoments sampled = {});

  /// One entry for each scale of the case, whose input must be a formula.
  [[nodiscard]] std::vector<ConformalMoments<T>> moments(const Skewness& skewness) const;
  [[nodiscard]] Series<T> series(const Skewness& skewness,
                                 const std::vector<ConformalMoments<T>>& moments) const;
  [[nodiscard]] Series<T> series(const Skewness& skewness, InputKind kind = InputKind::value) const;

  /// The error of the `exact` solution that floats do not carry along, for a sum of `terms`.
  [[nodiscard]] Magnitude untracked_error(const Series<T>& series, const Rational& t, int scale,
                                          int parton, const std::vector<T>& terms) const;

 private:
  [[nodiscard]] std::vector<SectorMoments<T>> sector_moments(const Skewness& skewness,
                                                             InputKind kind) const;
  [[nodiscard]] ConformalMoments<T> input_moments(const Skewness& skewness, Sector sector,
                                                  InputKind kind) const;
  [[nodiscard]] long integration_bits() const;

  const Case* request_;
  int nmax_;
  long goal_bits_;
  SampledMoments sampled_;
  ScaleEvolution<T> evolution_;
  typename ScaleEvolution<T>::Gammas gammas_;
};

}  // namespace gpdref::detail
