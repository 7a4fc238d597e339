#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "gpdref/numeric/errors.hpp"
#include "studies/precision/sampled_series.hpp"

namespace gpdref::detail {

/// A way to turn the errors at some points into one number.
struct Norm {
  std::string name;
  std::vector<int> points;
  bool root_mean_square = false;

  template <class ErrorAt>
  [[nodiscard]] double of(const ErrorAt& error_at) const {
    double total = 0;
    for (const int point : points) {
      const double error = error_at(point);
      total = root_mean_square ? total + error * error : std::max(total, error);
    }
    return root_mean_square ? std::sqrt(total / count_of(points)) : total;
  }
  [[nodiscard]] Measurement error(const std::vector<SampledSeries>& samples, int degree) const {
    const auto moved_by = [&](double errors) {
      return of([&](int point) {
        const auto [value, doubt] = samples[point].error_at(degree);
        return errors == 0 ? value : std::max(value + errors * doubt, 0.0);
      });
    };
    const double value = moved_by(0);
    return {value, std::max(moved_by(1) - value, value - moved_by(-1))};
  }
  [[nodiscard]] double truth_error(const std::vector<SampledSeries>& samples) const {
    return of([&](int point) { return samples[point].truth.error().to_double(); });
  }
};

/// The maximum over `grid`, the L2 norm over its equal steps, and the maximum in each region.
inline std::vector<Norm> norms_over(const std::vector<Rational>& grid, const Rational& skewness,
                                    int steps) {
  std::vector<Norm> norms{
      {"max", {}}, {"l2", {}, true}, {"below", {}}, {"near", {}}, {"above", {}}};
  for (int point = 0; point < count_of(grid); ++point) {
    if ((grid[point] * steps).is_integer()) norms[1].points.push_back(point);
    const bool is_near = abs(grid[point] - skewness) <= Rational(1, 25);
    norms[0].points.push_back(point);
    norms[is_near ? 3 : grid[point] < skewness ? 2 : 4].points.push_back(point);
  }
  std::erase_if(norms, [](const Norm& norm) { return norm.points.empty(); });
  return norms;
}

/// Equal steps of 0 ≤ x ≤ 1, and finer ones about x = ζ, where the errors peak. Without
/// `with_ends` it leaves out 0 and 1, where a basis may diverge. It never has x = ζ = 0.
inline std::vector<Rational> norm_grid(const Case& single, int steps, bool with_ends) {
  if (steps < 10 || steps > 10000) throw InputError("--grid is out of range; use 10 to 10000");
  const Rational& skewness = single.skewness.at(0);
  std::vector<Rational> grid;
  for (int i = 0; i <= steps; ++i) grid.emplace_back(i, steps);
  for (int i = -8; i <= 8; ++i) {
    const Rational x = skewness + Rational(i, 4L * steps);
    if (x > 0 && x < 1 && std::ranges::count(grid, x) == 0)
      grid.insert(std::ranges::upper_bound(grid, x), x);
  }
  if (!with_ends) grid.pop_back();
  if (!with_ends || skewness == 0) grid.erase(grid.begin());
  return grid;
}

}  // namespace gpdref::detail
