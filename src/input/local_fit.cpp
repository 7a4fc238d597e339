#include "input/local_fit.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {
namespace {

/// A point in the coordinates in which a shape is a polynomial plus a multiple of `extra`.
struct Mapped {
  double across;
  double up;
  double extra;
};

Mapped mapped(Shape shape, const Landmarks& marks, double x, double value) {
  const double t = marks.distance(x);
  switch (shape) {
    case Shape::polynomial:
      return {x, value, 0};
    case Shape::kinked: {
      const double d = std::abs(t - marks.distance(marks.kink));
      return {x, value, d > 0 ? d * d * std::log(d) : 0};
    }
    case Shape::logarithmic:
      return {std::log(t), value, 0};
    case Shape::power_law:
      return {std::log(t) + t, std::log(value), std::log1p(-t)};
  }
  fail_on_unknown_enumerator();
}

}  // namespace

double Landmarks::distance(double x) const { return std::abs(x - centre) / (end - centre); }

double local_fit(Shape shape, const Landmarks& marks, std::span<const InputTable::Row> points,
                 double x) {
  const double sign = shape == Shape::power_law && points[0].value < 0 ? -1 : 1;
  std::vector<Mapped> table;
  for (const InputTable::Row& point : points)
    table.push_back(mapped(shape, marks, point.x, sign * point.value));
  // Newton's divided differences.
  const int size = count_of(table);
  for (int order = 1; order < size; ++order) {
    for (int i = size - 1; i >= order; --i) {
      const double step = table[i].across - table[i - order].across;
      table[i].up = (table[i].up - table[i - 1].up) / step;
      table[i].extra = (table[i].extra - table[i - 1].extra) / step;
    }
  }
  // The extra function takes the place of the highest power.
  const Mapped at = mapped(shape, marks, x, 1);
  const double outermost =
      std::max(marks.distance(points.back().x), marks.distance(points.front().x));
  // At very small t the factor (1 − t)^q is nearly constant, so the points cannot determine q.
  const bool fits_extra = shape == Shape::kinked || (shape == Shape::power_law && outermost > 1e-3);
  const double weight = fits_extra ? table.back().up / table.back().extra : 0;
  double sum = 0;
  for (int i = size - 1; i >= 0; --i)
    sum = sum * (at.across - table[i].across) + table[i].up - weight * table[i].extra;
  if (fits_extra) sum += weight * at.extra;
  if (shape != Shape::power_law) return sum;
  return weight < 0 && marks.distance(x) > outermost ? NAN : sign * std::exp(sum);
}

}  // namespace gpdref::detail
