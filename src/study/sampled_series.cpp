#include "study/sampled_series.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gpdref/direct/closed_forms.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/cost.hpp"
#include "series/pipeline.hpp"
#include "series/tapered_limit.hpp"

namespace gpdref::detail {
namespace {

constexpr int study_digits = 24;

/// Calls `visit(parton, point, t, terms)` for the series of degree `nmax` at each x.
template <class T, class Visitor>
void for_each_series(const Case& single, int nmax, const ConformalMoments<T>& moments,
                     const Visitor& visit) {
  Case unevolved = single;  // the moments are given, so the pipeline need not prepare an evolution
  unevolved.q2 = {single.q02};
  const Skewness skewness = single.skewness_of(single.skewness.at(0));
  const Series<T> series = Pipeline<T>(unevolved, nmax, 0).series(skewness, {moments});
  parallel_for("series", count_of(single.x), [&](int point) {
    const Rational t = single.t_of(skewness, single.x[point]);
    const SeriesTerms<T> terms = series.terms(t);
    for (int parton = 0; parton < single.channel().partons(); ++parton)
      visit(parton, point, t, terms[0][parton]);
  });
}

template <class T>
std::vector<Real> running_sums(const std::vector<T>& terms, int nmax) {
  std::vector<Real> sums;
  T sum;
  for (int n = 0; n <= nmax; ++n) {
    sum += terms[n];
    sums.push_back(centre(sum));
  }
  return sums;
}

}  // namespace

std::vector<Case> single_cases(const Case& request, int nmax, double runs) {
  Case checked = request;
  checked.nmax = nmax;
  checked.sum = Sum::partial;
  checked.accuracy = {Arithmetic::mpfr, study_digits, {}};
  validate(checked);
  Case single = checked;
  std::vector<Case> cases;
  Cost cost;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      single.skewness = {skewness};
      single.q2 = {q2};
      const Cost one = estimated_cost(single, reference_degree(single, nmax));
      cost = {cost.seconds + runs * one.seconds,
              one.bytes + (200.0 + nmax) * nmax * count_of(single.x)};
      require_affordable(cost);
      cases.push_back(single);
    }
  }
  return cases;
}

int reference_degree(const Case& single, int nmax) {
  return single.evolves()
             ? std::clamp(3 * nmax, 300, std::max(nmax, std::min(1000 + nmax / 2, limits::nmax)))
             : nmax;
}

long study_bits(const Case& single, int nmax) { return predicted_lost_bits(single, nmax) + 128; }

template <class T>
ConformalMoments<T> study_moments(const Case& single, int nmax) {
  return Pipeline<T>(single, nmax, 100).moments(single.skewness_of(single.skewness.at(0))).at(0);
}

template <class T>
Samples partial_sums_from(const Case& single, int nmax, const ConformalMoments<T>& moments) {
  Samples samples(single.channel().partons(), std::vector<SampledSeries>(single.x.size()));
  for_each_series(single, nmax, moments,
                  [&](int parton, int point, const Rational&, const std::vector<T>& terms) {
                    samples[parton][point].partial_sums = running_sums(terms, nmax);
                  });
  return samples;
}

Samples sample_series(const Case& single, int nmax, const ConformalMoments<Float>& moments) {
  const int partons = single.channel().partons();
  if (!single.evolves()) {
    Samples samples = partial_sums_from(single, nmax, moments);
    const std::vector<Value> truths = input_distribution(single).values();
    for (int i = 0; i < count_of(truths); ++i) samples[i % partons][i / partons].truth = truths[i];
    return samples;
  }
  const Skewness skewness = single.skewness_of(single.skewness.at(0));
  const std::array regularity{Regularity(single, skewness, 0), Regularity(single, skewness, 1)};
  Samples samples(partons, std::vector<SampledSeries>(single.x.size()));
  for_each_series(single, reference_degree(single, nmax), moments,
                  [&](int parton, int point, const Rational& t, const std::vector<Float>& terms) {
                    samples[parton][point] = {running_sums(terms, nmax),
                                              limit_of(regularity[parton], t, terms, study_digits)};
                  });
  return samples;
}

Samples sample_series(const Case& single, int nmax) {
  const int degree = reference_degree(single, nmax);
  const PrecisionScope scope(study_bits(single, degree));
  return sample_series(single, nmax, study_moments<Float>(single, degree));
}

double peak_of(const std::vector<SampledSeries>& samples) {
  double peak = 0;
  for (const SampledSeries& sample : samples)
    peak = std::max(peak, std::abs(to_double(sample.truth)));
  return peak;
}

Region region_of(const Rational& x, const Rational& skewness) {
  if (abs(x - skewness) <= Rational(1, 25)) return Region::near;
  return x < skewness ? Region::below : Region::above;
}

std::string single_case_text(const Case& single) {
  return fmt::format("{} = {} and q2 = {}", single.skewness_name(), single.skewness.at(0).text(),
                     single.q2.at(0).text());
}

template ConformalMoments<Float> study_moments<Float>(const Case&, int);
template ConformalMoments<Double> study_moments<Double>(const Case&, int);
template Samples partial_sums_from(const Case&, int, const ConformalMoments<Float>&);
template Samples partial_sums_from(const Case&, int, const ConformalMoments<Double>&);

}  // namespace gpdref::detail
