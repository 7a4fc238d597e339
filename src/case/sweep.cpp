#include "case/sweep.hpp"

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::detail {

void share_out(std::string_view stage, int count, const std::function<void(int)>& body) {
  if (count >= 4 * available_threads() || count % available_threads() == 0) {
    parallel_for(stage, count, body);
  } else {
    for (int position = 0; position < count; ++position) body(position);
  }
}

int lowest_degree(const Case& request, Sector sector, int parton) {
  constexpr int degree_with_both_parities = 2;
  return degrees_of(request.indices_of(sector, degree_with_both_parities), parton).first;
}

void require_x(const Case& request) {
  if (request.x_count() == 0) throw InputError("the case has no x; give at least one");
}

void require_finite(const Accuracy& accuracy, const std::vector<Value>& values) {
  for (const Value& value : values) {
    if (value.centre.is_finite() && value.rounding.is_finite()) continue;
    throw AccuracyError(accuracy.is_adaptive()
                            ? "no precision within the cap gives a finite error; move the scales "
                              "away from the Landau pole"
                            : "this precision overflows or loses every digit; use --arithmetic "
                              "certified, or mpfr without --bits");
  }
}

std::vector<Point> points_of(const Case& request, std::vector<Value> values) {
  require_finite(request.accuracy, values);
  std::vector<Point> points;
  auto value = values.begin();
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      for (const Rational& x : request.x_at(skewness)) {
        points.push_back({skewness, q2, x, std::move(*value++), std::nullopt});
        if (request.sector == Sector::singlet) points.back().gluon = std::move(*value++);
      }
    }
  }
  return points;
}

void add_multiple(Value& sum, const Value& part, const Float& factor) {
  if (upper(factor).is_zero()) return;
  const Float total = Float(sum.centre, sum.rounding) + Float(part.centre, part.rounding) * factor;
  sum = {total.value(), total.error(), sum.truncation + part.truncation * upper(factor),
         sum.input + part.input * upper(factor), sum.quadrature + part.quadrature * upper(factor)};
}

}  // namespace gpdref::detail
