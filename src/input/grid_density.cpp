#include "input/interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

namespace gpdref::detail {

Component grid_density(const std::vector<InputTable::Row>& points, double lowest_power,
                       const std::string& what) {
  const auto curve = std::make_shared<const Interpolation>(points, std::vector{0.0, 1.0}, what);
  const InputTable::Row first = points.front();
  const auto power_from = [&](double x) {
    const double power = std::log((*curve)(2 * x) / (*curve)(x)) / std::log(2);
    return std::isfinite(power) ? std::clamp(power, lowest_power, 10.0) : 1.0;
  };
  const double power = power_from(first.x);
  const double further = std::min(8 * first.x, 0.1);
  const double drift = power == lowest_power ? 0 : std::abs(power_from(further) - power);
  // The power comes from two values, which may each be off by their error.
  const double noise = first.value == 0 ? 0 : std::min(first.error / std::abs(first.value), 0.1);
  const double doubt = power == lowest_power ? 0.3 : std::min(2 * drift + 4 * noise, 1.0);
  // A lower power of 1 − x, which the knots barely show, may take over beyond the last one.
  constexpr double factor_in_last_gap = 8;
  const double last_x = points[points.size() - (points.back().x < 1 ? 1 : 2)].x;
  Component component;
  component.density = [curve, first, power](double x) {
    return x < first.x ? first.value * std::pow(x / first.x, power) : (*curve)(x);
  };
  // Below the grid the effective power of a sum of powers keeps drifting, so the error grows with
  // the depth in ln x.
  component.rough_density = [=](double x) {
    if (x > last_x) return std::lerp((*curve)(x), curve->rough(x), factor_in_last_gap);
    if (x >= first.x) return curve->rough(x);
    const double depth = std::log(first.x / x);
    const double change = noise + depth * (doubt + std::min(drift, 0.1) * depth / 2);
    return first.value * std::pow(x / first.x, power) * (1 - change);
  };
  for (const InputTable::Row& point : points) component.knots.push_back({point.x, point.error});
  return component;
}

}  // namespace gpdref::detail
