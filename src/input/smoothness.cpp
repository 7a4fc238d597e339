// On |z| ≤ 1/2 the Chebyshev coefficients of a function that is analytic in the unit disc fall like
// (2 + √3)^−k. A singularity at z = 0 makes them fall like a power of k, and a narrow peak there
// hardly at all.

#include "input/smoothness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace gpdref::detail {

bool is_smooth_in_disc(const std::function<Sample(double z)>& sample_at, int lowest_degree,
                       double relative_error) {
  constexpr int nodes = 16;
  constexpr int first_telling_degree = 8;
  // A function may be this much larger on the rim of the disc than on the interval.
  constexpr double growth_to_rim = 10;
  // Relative to the function's size, more noise than the first could hide a singularity, and every
  // quadrature has at least the second.
  constexpr double most_noise = 5e-3;
  constexpr double least_noise = 1e-9;

  const auto angle_of = [](int node) { return std::numbers::pi * (node + 0.5) / (2 * nodes); };
  std::array<Sample, nodes> samples{};
  for (int node = 0; node < nodes; ++node)
    samples.at(node) = sample_at(std::cos(angle_of(node)) / 2);
  const double size = std::ranges::max(samples, {}, &Sample::size).size;
  double noise = std::max(relative_error, least_noise) * size;
  for (const Sample& sample : samples) noise += 2 * sample.doubt / nodes;

  double excess = 0;
  for (int degree = first_telling_degree + lowest_degree; degree < 2 * nodes; degree += 2) {
    double coefficient = 0;
    for (int node = 0; node < nodes; ++node)
      coefficient += 2 * std::cos(degree * angle_of(node)) * samples.at(node).value / nodes;
    const double allowed = growth_to_rim * size * std::pow(2 + std::numbers::sqrt3, -degree);
    excess = std::max(excess, std::abs(coefficient) - allowed);
  }
  return noise <= most_noise * size && excess <= noise;
}

}  // namespace gpdref::detail
