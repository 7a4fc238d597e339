#include "input/measure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <numbers>
#include <numeric>
#include <queue>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "input/profile_matrix.hpp"

namespace gpdref::detail {
namespace {

using GaussRule = boost::math::quadrature::gauss<double, 20>;
/// That rule reaches double precision on a panel in which a polynomial turns by this angle,
constexpr double phase_per_panel = 16;
/// and whose far end is this many times further from a singular point than its near end.
constexpr double grading = 4;

/// How close the panels come to an end.
double closest_approach(double end, double width, const Sampling& sampling) {
  const double resolved = end == 0 ? sampling.smallest_x : 0x1p-46 * end;
  return std::min(resolved * (sampling.rough ? 64 : 1), width / (sampling.rough ? 8 : 64));
}

std::vector<double> panel_edges(double from, double to, const Sampling& sampling) {
  const double first = from + closest_approach(from, to - from, sampling);
  const double last = to - closest_approach(to, to - from, sampling);
  std::vector<double> edges{first, last};
  const int panels = static_cast<int>(std::numbers::pi * sampling.degree / phase_per_panel) +
                     (sampling.rough ? 19 : 24);
  for (int k = 1; k < panels; ++k) {
    const double share = std::pow(std::sin(std::numbers::pi * k / (2 * panels)), 2);
    edges.push_back(sampling.lowest + (1 - sampling.lowest) * share);
  }
  double step = (to - from) / (sampling.rough ? 3 : 2);
  while (from + step > first || to - step < last) {
    edges.insert(edges.end(), {from + step, to - step});
    step /= grading;
  }
  std::erase_if(edges, [&](double edge) { return edge < first || edge > last; });
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

/// Halves the panels with the largest quadrature error, as at a kink, a step or a narrow peak.
std::vector<double> refined(const std::function<double(double)>& f, std::vector<double> edges) {
  constexpr int most_halvings = 100;
  std::priority_queue<std::array<double, 3>> doubts;
  double size = 0;
  const auto try_panel = [&](double from, double to) {
    const double middle = (from + to) / 2;
    const double whole = GaussRule::integrate(f, from, to);
    doubts.push({std::abs(GaussRule::integrate(f, from, middle) +
                          GaussRule::integrate(f, middle, to) - whole),
                 from, to});
    return std::abs(whole);
  };
  for (int panel = 1; panel < count_of(edges); ++panel)
    size += try_panel(edges[panel - 1], edges[panel]);
  for (int i = 0; i < most_halvings && !doubts.empty() && doubts.top()[0] > 1e-14 * size; ++i) {
    const auto [doubt, from, to] = doubts.top();
    doubts.pop();
    edges.push_back((from + to) / 2);
    try_panel(from, edges.back());
    try_panel(edges.back(), to);
  }
  std::ranges::sort(edges);
  return edges;
}

/// The integral from an end to the first panel, with f continued as a power through two values.
PointMass tail_of(const std::function<double(double)>& f, double end, double edge,
                  double negligible, const Sampling& sampling) {
  const double reach = edge - end;
  if (reach == 0) return {edge, 0};
  const double further = end + grading * reach;
  const double mass = f(edge) * std::abs(reach);
  const double power = std::log(f(further) / f(edge)) / std::log((further - end) / reach);
  if (power > -0.999 && power < 100)
    return {end + reach * (power + 1) / (power + 2), mass / (power + 1)};
  if (power < 0 && std::abs(mass) > negligible && !sampling.rough) {
    throw InputError(
        fmt::format("the lowest moment of {} diverges: its integrand goes like a power {:.3g} near "
                    "{:.6g}; make it less singular there, or use a sector that does not need this "
                    "moment",
                    sampling.what, power, end));
  }
  return {edge, mass};
}

}  // namespace

Measure measure_of(const std::function<double(double)>& f, double from, double to,
                   const Sampling& sampling) {
  if (!(from < to)) return {};
  const auto finite = [&](double x) {
    const double value = f(x);
    if (std::abs(value) < 1e250) return value;
    throw InputError(fmt::format(
        "{} is {} at {:.17g}; make it finite and of moderate size there, or raise smallest_x",
        sampling.what, value, x));
  };
  std::vector<double> edges = panel_edges(from, to, sampling);
  if (!sampling.rough) edges = refined(finite, std::move(edges));
  Measure measure;
  double size = 0;
  for (int panel = 1; panel < count_of(edges); ++panel) {
    report_progress("sampling the input", static_cast<double>(panel) / count_of(edges));
    const double half = (edges[panel] - edges[panel - 1]) / 2;
    for (std::size_t i = 0; i < GaussRule::abscissa().size(); ++i) {
      for (const double side : {-1.0, 1.0}) {
        const double x = edges[panel - 1] + half * (1 + side * GaussRule::abscissa()[i]);
        measure.push_back({x, half * GaussRule::weights()[i] * finite(x)});
        size += std::abs(measure.back().mass);
      }
    }
  }
  measure.push_back(tail_of(finite, from, edges.front(), 1e-6 * size, sampling));
  measure.push_back(tail_of(finite, to, edges.back(), 1e-6 * size, sampling));
  return measure;
}

void add_measure(Measure& sum, const Measure& more) {
  const std::size_t shared = sum.size();
  for (std::size_t i = 0; i < more.size(); ++i) {
    if (i < shared && sum[i].at == more[i].at) {
      sum[i].mass += more[i].mass;
    } else {
      sum.push_back(more[i]);
    }
  }
}

// Unlike `profile_matrix` this divides last: a rounded n/(n + 1) would err alike at every point.
std::vector<double> legendre_sums(const Measure& measure, const Indices& degrees) {
  std::vector<double> sums(degrees.last + 1);
  for (const auto& [t, mass] : measure) {
    double previous = 0;
    double current = degrees.first == 0 ? mass : mass / t;
    for (int n = 0; n <= degrees.last; ++n) {
      if (n % 2 == degrees.first) sums[n] += current;
      previous = std::exchange(current, t * current + n * (t * current - previous) / (n + 1));
    }
  }
  return sums;
}

std::vector<double> spread_legendre_sums(const Measure& measure, const Indices& degrees, double xi,
                                         double b, int extra_nodes) {
  std::vector<double> chebyshev(degrees.last + 1 + extra_nodes);
  parallel_for("input moments", count_of(chebyshev), [&](int m) {
    // The recurrence would lose m² units near y = 0, where much of the mass lies.
    for (const auto& [y, mass] : measure)
      chebyshev[m] += mass * std::cos(2 * m * std::asin(std::sqrt(y)));
    if (m % 2 == 1) chebyshev[m] = -chebyshev[m];
  });
  const std::vector<double> matrix = profile_matrix(degrees, xi, b, count_of(chebyshev));
  std::vector<double> sums(degrees.last + 1);
  for (int row = 0; row < degrees.count(); ++row) {
    sums[degrees[row]] =
        std::inner_product(chebyshev.begin(), chebyshev.end(),
                           matrix.begin() + static_cast<long>(row) * count_of(chebyshev), 0.0);
  }
  return sums;
}

}  // namespace gpdref::detail
