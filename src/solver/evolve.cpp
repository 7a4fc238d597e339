#include "gpdref/solver/evolve.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/solver/limits.hpp"
#include "solver/degree.hpp"
#include "solver/fast_pipeline.hpp"
#include "solver/limit.hpp"
#include "solver/pipeline.hpp"
#include "solver/sweep.hpp"

namespace gpdref {
namespace {

/// A shorter series is extended to this degree to estimate its limit.
constexpr int degree_for_limit_distance = 32;
/// How many times the effect of a sampled input's deviation counts as its error.
constexpr double input_safety = 8;

void require_summable(const Case& request) {
  if (request.x.empty()) throw InputError("the case has no x; give at least one");
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    for (int parton = 0; parton < request.channel().partons(); ++parton) {
      const Polynomials polynomials(request.basis[parton], request.support, skewness);
      for (const Rational& x : request.x)
        require_finite_weight(polynomials, request.t_of(skewness, x));
    }
  }
}

int series_degree(const Result& result, int nmax) {
  return result.limit_distances.empty() ? nmax : std::max(nmax, degree_for_limit_distance);
}

/// What the error of a sampled input does to each value, from the series of its deviation.
template <class Series>
void add_input_errors(const Series& deviation, const Case& request, int position,
                      std::span<const detail::Regularity> regularity, std::vector<Value>& values) {
  const detail::ValueLayout layout(request);
  const Skewness skewness = request.skewness_of(request.skewness[position]);
  detail::parallel_for("error of the input", count_of(request.x), [&](int point) {
    const Rational t = request.t_of(skewness, request.x[point]);
    const auto terms = deviation.terms(t);
    for (int scale = 0; scale < count_of(terms); ++scale) {
      for (int parton = 0; parton < request.channel().partons(); ++parton) {
        values[layout(position, scale, point, parton)].input =
            envelope_of(regularity[parton], t, terms[scale][parton],
                        request.takes_limit() ? Sum::limit : Sum::partial) *
            input_safety;
      }
    }
  });
}

/// One run at the working precision. `distances` is filled if it is not empty.
template <class T, class Stages>
std::vector<Value> sum_series(const Stages& pipeline, const Case& request, int nmax,
                              std::vector<Magnitude>& distances) {
  const int partons = request.channel().partons();
  const detail::ValueLayout layout(request);
  std::vector<Value> values(layout.size());
  detail::for_each_skewness(request, [&](int position) {
    const Skewness skewness = request.skewness_of(request.skewness[position]);
    const auto series = pipeline.series(skewness);
    const std::array regularity{detail::Regularity(request, skewness, 0),
                                detail::Regularity(request, skewness, 1)};
    detail::parallel_for("series", count_of(request.x), [&](int point) {
      const Rational t = request.t_of(skewness, request.x[point]);
      auto all_terms = series.terms(t);
      const PrecisionScope scope(series.bits);
      for (int item = 0; item < count_of(all_terms) * partons; ++item) {
        const int parton = item % partons;
        const int at = layout(position, item / partons, point, parton);
        std::vector<T>& terms = all_terms[item / partons][parton];
        if (!distances.empty())
          distances[at] = distance_to_limit(regularity[parton], t, terms, nmax);
        terms.resize(nmax + 1);
        values[at] = request.takes_limit()
                         ? limit_of(regularity[parton], t, terms, request.shown_digits())
                         : detail::sum_of(terms);
        if (upper(values[at].centre).is_zero() && values[at].rounding.is_zero()) continue;
        values[at].rounding += pipeline.untracked_error(series, t, item / partons, parton, terms);
      }
    });
    if (request.is_sampled())
      add_input_errors(pipeline.series(skewness, detail::InputKind::deviation), request, position,
                       regularity, values);
  });
  return values;
}

}  // namespace

std::vector<Value> Result::values() const {
  std::vector<Value> all;
  for (const Point& point : points) {
    all.push_back(point.quark);
    if (point.gluon) all.push_back(*point.gluon);
  }
  return all;
}

Result evolve(const Case& request) {
  validate(request);
  require_summable(request);
  Result result;
  if (request.estimate_limit && !request.takes_limit())
    result.limit_distances.resize(detail::ValueLayout(request).size());
  Accuracy accuracy = request.accuracy;
  accuracy.digits = request.shown_digits();
  for (int nmax = request.nmax ? *request.nmax : detail::first_degree(request);;) {
    require_affordable(estimated_cost(request, nmax));
    const int degree = series_degree(result, nmax);
    const detail::SampledMoments sampled(request, degree);
    auto [values, bits] =
        detail::raise_precision(accuracy, predicted_lost_bits(request, nmax), [&](long goal_bits) {
          if (accuracy.arithmetic == Arithmetic::fast)
            return sum_series<Double>(detail::FastPipeline(request, degree, sampled), request, nmax,
                                      result.limit_distances);
          return detail::with_number_type(accuracy.arithmetic, [&]<class T>() {
            return sum_series<T>(detail::Pipeline<T>(request, degree, goal_bits, sampled), request,
                                 nmax, result.limit_distances);
          });
        });
    const int next = request.nmax ? nmax : detail::next_degree(request, nmax, values);
    if (next == nmax) {
      result.points = detail::points_of(request, std::move(values));
      result.nmax = nmax;
      result.bits = bits;
      return result;
    }
    nmax = next;
  }
}

}  // namespace gpdref
