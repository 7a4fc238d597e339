#include "gpdref/solver/evolve.hpp"

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/solver/limits.hpp"
#include "solver/pipeline.hpp"
#include "solver/sweep.hpp"

namespace gpdref {
namespace {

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

template <class T>
std::vector<Value> partial_sums(const Case& request, int nmax, long goal_bits) {
  const detail::Pipeline<T> pipeline(request, nmax, goal_bits);
  const detail::ValueLayout layout(request);
  std::vector<Value> values(layout.size());
  detail::for_each_skewness(request, [&](int position) {
    const Skewness skewness = request.skewness_of(request.skewness[position]);
    const detail::Series<T> series = pipeline.series(skewness);
    detail::parallel_for("series", count_of(request.x), [&](int point) {
      const auto terms = series.terms(request.t_of(skewness, request.x[point]));
      for (int scale = 0; scale < count_of(terms); ++scale) {
        for (int parton = 0; parton < request.channel().partons(); ++parton) {
          values[layout(position, scale, point, parton)] =
              pipeline.partial_sum(terms[scale][parton]);
        }
      }
    });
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
  if (!request.nmax) throw InputError("the degree of the series is missing; give --nmax");
  const int nmax = *request.nmax;
  require_affordable(estimated_cost(request, nmax));
  auto [values, bits] = detail::raise_precision(
      request.accuracy, predicted_lost_bits(request, nmax), [&](long goal_bits) {
        return detail::with_number_type(request.accuracy.arithmetic, [&]<class T>() {
          return partial_sums<T>(request, nmax, goal_bits);
        });
      });
  return {detail::points_of(request, std::move(values)), nmax, bits};
}

}  // namespace gpdref
