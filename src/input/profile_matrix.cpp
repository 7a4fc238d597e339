#include "input/profile_matrix.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <numbers>

#include "gpdref/model/model.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/matrix.hpp"

namespace gpdref::detail {
namespace {

/// cos(π multiple/2n), from an angle of at most π/4, where it is exact to the last bit or so.
double chebyshev_cosine(long multiple, long n) {
  multiple = std::min(multiple % (4 * n), 4 * n - multiple % (4 * n));
  const double sign = multiple > n ? -1 : 1;
  multiple = std::min(multiple, 2 * n - multiple);
  const double unit = std::numbers::pi / static_cast<double>(2 * n);
  return sign * (2 * multiple < n ? std::cos(unit * static_cast<double>(multiple))
                                  : std::sin(unit * static_cast<double>(n - multiple)));
}

/// Row m gives the coefficient of T_m from the values at the n Chebyshev nodes.
std::vector<double> chebyshev_transform(int n) {
  std::vector<double> transform;
  for (long m = 0; m < n; ++m) {
    for (long i = 0; i < n; ++i)
      transform.push_back(chebyshev_cosine(m * (2 * i + 1), n) * (m == 0 ? 1 : 2) / n);
  }
  return transform;
}

}  // namespace

void add_chebyshev_moments(double factor, double p, double q, std::span<double> sums) {
  double previous = factor * boost::math::beta(p + 1, q + 1);
  double current = previous * (p - q) / (p + q + 2);
  sums[0] += previous;
  for (int m = 1; m < count_of(sums); ++m) {
    sums[m] += current;
    const double scale = 1 / (p + q + m + 2);
    previous =
        std::exchange(current, 2 * (p - q) * scale * current + (m - 2 - p - q) * scale * previous);
  }
}

std::vector<double> profile_matrix(const Indices& degrees, double xi, double b, int nodes) {
  if (is_no_profile(b)) return profile_matrix(degrees, 0, 1, nodes);
  const std::vector<double> transform = chebyshev_transform(nodes);
  std::vector<double> profile(nodes);
  add_chebyshev_moments(1 / boost::math::beta(b + 1, b + 1), b, b, profile);
  std::vector<double> weights(nodes);
  std::vector<double> u(nodes);
  for (int i = 0; i < nodes; ++i) {
    for (int m = nodes - 1; m >= 0; --m) weights[i] += profile[m] * transform[m * nodes + i];
    u[i] = chebyshev_cosine(2 * i + 1, nodes);
  }
  std::vector<double> averages(static_cast<std::size_t>(degrees.count()) * nodes);
  parallel_for("profile", nodes, [&](int i) {
    const double y = std::pow(chebyshev_cosine(2 * i + 1, 2L * nodes), 2);
    std::vector<double> t(nodes);
    for (int k = 0; k < nodes; ++k) t[k] = y + xi * (1 - y) * u[k];
    std::vector<double> previous(nodes);
    std::vector<double> current(nodes, 1);
    for (int n = 0; n <= degrees.last; ++n) {
      const double ratio = n / (n + 1.0);
      double average = 0;
      for (int k = 0; k < nodes; ++k) {
        average += weights[k] * current[k];
        const double raised = t[k] * current[k];
        previous[k] = raised + ratio * (raised - previous[k]);
      }
      std::swap(previous, current);
      if (degrees.contains(n)) averages[n / 2 * nodes + i] = n % 2 == 0 ? average : average / y;
    }
  });
  std::vector<double> coefficients(averages.size());
  fast::Matrix(nodes, nodes, transform).apply(averages, coefficients);
  // The coefficients beyond the degree of a polynomial are only rounding noise.
  for (int row = 0; row < degrees.count(); ++row)
    std::fill_n(coefficients.begin() + (row * nodes + 2 * row + 1), nodes - 2 * row - 1, 0.0);
  return coefficients;
}

}  // namespace gpdref::detail
