#include "series/series_route.hpp"

#include <algorithm>

#include "gpdref/series/cost.hpp"
#include "series/degree.hpp"
#include "series/sum_series.hpp"

namespace gpdref::detail {
namespace {

/// A shorter series is extended to this degree to estimate its limit.
constexpr int degree_for_limit_distance = 32;

void require_summable(const Case& request) {
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    for (int parton = 0; parton < request.channel().partons(); ++parton) {
      const Polynomials polynomials(request.basis[parton], request.support, skewness);
      for (const Rational& x : request.x)
        require_finite_weight(polynomials, request.t_of(skewness, x));
    }
  }
}

}  // namespace

std::vector<Value> SeriesRoute::sum(const Run& run) const {
  return with_number_type(run.request->accuracy.arithmetic, [&]<class T>() {
    return sum_series<T>(Pipeline<T>(*run.request, run.degree, run.goal_bits, *run.sampled),
                         *run.request, run.nmax, *run.distances);
  });
}

Result SeriesRoute::evaluate(const Case& request) const {
  require_summable(request);
  Result result;
  if (request.estimate_limit && !request.takes_limit())
    result.limit_distances.resize(ValueLayout(request).size());
  Accuracy accuracy = request.accuracy;
  accuracy.digits = request.shown_digits();
  for (int nmax = request.nmax ? *request.nmax : first_degree(request);;) {
    require_affordable(estimated_cost(request, nmax));
    const int degree =
        result.limit_distances.empty() ? nmax : std::max(nmax, degree_for_limit_distance);
    const SampledMoments sampled(request, degree);
    auto [values, bits] =
        raise_precision(accuracy, predicted_lost_bits(request, nmax), [&](long goal_bits) {
          return sum({&request, &sampled, degree, nmax, goal_bits, &result.limit_distances});
        });
    const int next = request.nmax ? nmax : next_degree(request, nmax, values);
    if (next == nmax) {
      result.points = points_of(request, std::move(values));
      result.nmax = nmax;
      result.bits = bits;
      return result;
    }
    nmax = next;
  }
}

}  // namespace gpdref::detail
