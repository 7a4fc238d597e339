#include "studies/precision/sampled_series.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/solver/evolve.hpp"
#include "series/cost.hpp"
#include "series/pipeline.hpp"
#include "series/tapered_limit.hpp"
#include "solver/closed_forms.hpp"
#include "solver/solve.hpp"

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

/// Takes a truth from the towers where the series gives a poor one, as at x = ξ or a small ξ.
void sharpen_truths(const Case& single, Samples& samples) {
  constexpr double wanted_lead = 300;
  const int partons = count_of(samples);
  std::vector<Value> truths;
  std::vector<Magnitude> wanted;
  for (int i = 0; i < partons * count_of(single.x); ++i) {
    const auto& [sums, truth] = samples[i % partons][i / partons];
    truths.push_back(truth);
    // The last sums may hit the truth by chance, so their spread stands for their error.
    Magnitude spread;
    for (const Real& sum : std::span(sums).last(sums.size() / 4 + 1))
      spread = std::max(spread, distance(sum, sums.back()));
    wanted.push_back(spread * (1 / wanted_lead));
  }
  sharpen_limits(single, places_of(single), truths,
                 [&](int i) { return wanted[i] < truths[i].error(); });
  for (int i = 0; i < count_of(truths); ++i)
    samples[i % partons][i / partons].truth = std::move(truths[i]);
}

}  // namespace

Result with_best_limits(const Case& single) {
  constexpr double share_of_peak = 1e-5;
  Result result = evolve(single);
  if (!single.takes_limit()) return result;
  const int partons = single.channel().partons();
  Case at_scale = single;
  for (int scale = 0; scale < count_of(single.q2); ++scale) {
    const auto points = std::span(result.points).subspan(scale * single.x.size(), single.x.size());
    std::vector<Value> values = Result{{points.begin(), points.end()}}.values();
    Doublet<Magnitude> peak;
    for (int i = 0; i < count_of(values); ++i) {
      if (values[i].digits(1) > 0)
        peak[i % partons] = std::max(peak[i % partons], upper(values[i].centre));
    }
    at_scale.q2 = {single.q2[scale]};
    sharpen_limits(at_scale, places_of(single), values,
                   [&](int i) { return peak[i % partons] * share_of_peak < values[i].error(); });
    for (int i = 0; i < count_of(values); ++i)
      (i % partons == 0 ? points[i / partons].quark : points[i / partons].gluon.value()) =
          values[i];
  }
  return result;
}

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
  sharpen_truths(single, samples);
  return samples;
}

Samples sample_series(const Case& single, int nmax) {
  const int degree = reference_degree(single, nmax);
  const PrecisionScope scope(study_bits(single, degree));
  return sample_series(single, nmax, study_moments<Float>(single, degree));
}

double peak_of(const std::vector<SampledSeries>& samples) {
  double peak = 0;
  for (const SampledSeries& sample : samples) {
    if (sample.truth.digits(1) > 0) peak = std::max(peak, std::abs(to_double(sample.truth)));
  }
  return peak;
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
