#include "input/interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

namespace gpdref::detail {

Component grid_density(const std::vector<InputTable::Point>& points, double lowest_power,
                       const std::string& what) {
  const auto curve = std::make_shared<const Interpolation>(points, std::vector{0.0, 1.0}, what);
  const InputTable::Point first = points.front();
  const auto power_from = [&](double x) {
    const double power = std::log((*curve)(2 * x) / (*curve)(x)) / std::log(2);
    return std::isfinite(power) ? std::clamp(power, lowest_power, 10.0) : 1.0;
  };
  const double power = power_from(first.x);
  const double further = std::min(8 * first.x, 0.1);
  const double doubt = power == lowest_power ? 0.3 : 2 * std::abs(power_from(further) - power);
  Component component;
  component.density = [curve, first, power](double x) {
    return x < first.x ? first.value * std::pow(x / first.x, power) : (*curve)(x);
  };
  component.rough_density = [curve, first, power = power + doubt](double x) {
    return x < first.x ? first.value * std::pow(x / first.x, power) : curve->rough(x);
  };
  for (const InputTable::Point& point : points) component.knots.push_back({point.x, point.error});
  return component;
}

}  // namespace gpdref::detail
