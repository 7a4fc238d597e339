#include "towers/evolved_contour.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "case/tower_evolution.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref::detail {
namespace {

/// Nodes are added this many at a time, whatever the number of threads.
constexpr int nodes_at_once = 8;
/// The contour ends here at the latest, and the error then shows its last node.
constexpr double furthest_reach = 1e15;

/// The kernels of this many nodes are formed and summed together, within the processor's cache.
constexpr int nodes_in_block = 32;

void multiply_terms(Terms& terms, const Rational& factor) {
  for (Complex& term : terms.values) term *= factor;
  auto& [second, fourth, last_node, size] = terms.changes;
  for (Magnitude* part : {&second, &fourth, &last_node, &size}) *part = *part * upper(factor);
}

}  // namespace

std::vector<Rational> normalisations_for(const Case& request, int sigma,
                                         std::span<const TowerPoint> points) {
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &TowerPoint::xi);
  const bool varies = lowest.xi != highest.xi &&
                      request.model.gluon_normalisation == GluonNormalisation::paper &&
                      std::ranges::count(sectors_with(request, sigma), Sector::singlet) > 0;
  return varies ? std::vector<Rational>{0, 1} : std::vector{lowest.xi};
}

/// For each m, the sums over the nodes k that are odd, that are 0, 4, … and that are 2, 6, … They
/// give the rules with twice and four times the step too.
template <Multiprecision T>
struct EvolvedContour<T>::NodeSums {
  std::vector<std::array<T, 3>> sums;
  /// The size of what all nodes add, and of what the last one adds.
  Magnitude size{};
  Magnitude last_node{};
  int part = 0;
};

template <Multiprecision T>
EvolvedContour<T>::EvolvedContour(const Case& request, int sigma,
                                  std::span<const Rational> transfers,
                                  const std::vector<TowerPoint>& points,
                                  const Resolution& resolution)
    : sigma_(sigma),
      partons_(partons_with(request, sigma)),
      tail_bits_(resolution.tail_bits),
      only_at_crossing_(std::ranges::all_of(
          points, [](const TowerPoint& point) { return point.xi == 0 || point.x == point.xi; })),
      normalisations_(normalisations_for(request, sigma, points)) {
  const EvolvedInput<T> evolution(request, sigma, transfers, normalisations_,
                                  resolution.tolerance_bits);
  const Gap gap = gap_of(request, sigma, resolution.meets_poles);
  const Contour contour(gap, resolution.step, greatest_depth(points));
  std::vector<TowerPoint> unfinished = points;
  if (gap.passed_pole) {
    passed_pole_ = evolved(evolution, {Complex(*gap.passed_pole), Complex(0, -1) / pi<Complex>()},
                           longest_mmax(points), true);
  }
  while (!unfinished.empty() && count_of(nodes_) < contour.nodes_to(furthest_reach)) {
    const int mmax = longest_mmax(unfinished);
    // Each batch goes as far as every point that is left certainly needs.
    const double steepest = std::max(0.0, greatest_depth(unfinished));
    const int certain =
        static_cast<int>(contour.nodes_to(0.7 * static_cast<double>(tail_bits_) / steepest));
    std::vector<std::optional<Node>> batch(std::max(
        nodes_at_once,
        std::min(certain, static_cast<int>(contour.nodes_to(furthest_reach))) - count_of(nodes_)));
    parallel_for("towers", count_of(batch), [&](int i) {
      batch[i] = evolved(evolution, contour.node(count_of(nodes_) + i), mmax, false);
    });
    for (std::optional<Node>& node : batch) nodes_.push_back(std::move(*node));
    std::erase_if(unfinished,
                  [&](const TowerPoint& point) { return nodes_needed(point) < count_of(nodes_); });
  }
}

template <Multiprecision T>
auto EvolvedContour<T>::evolved(const EvolvedInput<T>& evolution, Contour::Node node, int mmax,
                                bool is_pole) const -> Node {
  auto towers = evolution(node.n, mmax);
  std::vector<double> sizes(mmax + 1, -1e300);
  for (const auto& tower : towers.back()) {
    for (int m = 0; m <= mmax; ++m)
      sizes[m] = std::max(sizes[m], (upper(tower[m].quark) + upper(tower[m].gluon)).log2());
  }
  const Complex turn = is_pole ? Complex() : sigma_ * exp(Complex(0, 1) * pi<Complex>() * node.n);
  NodeShares<T> shares(node.weight, turn, is_pole);
  PartialWaves<T> waves(node.n, mmax, only_at_crossing_);
  return {std::move(node), std::move(towers), std::move(waves), std::move(sizes),
          std::move(shares)};
}

template <Multiprecision T>
int EvolvedContour<T>::nodes_needed(const TowerPoint& point) const {
  const double turn = point.is_below() ? point.angle / std::log(2) : 0;
  double first = 0;
  int quiet = 0;
  for (int k = 0; k < count_of(nodes_); ++k) {
    const Node& node = nodes_[k];
    double size = -1e300;
    for (int m = 0; m <= point.mmax; ++m)
      size = std::max(size, node.sizes.at(m) + 2 * m * point.log_ratio);
    size += node.log_weight - node.place.real() * point.log_reach - node.place.imag() * turn;
    if (k == 0) first = size;
    quiet = size <= first - static_cast<double>(tail_bits_) ? quiet + 1 : 0;
    if (quiet == 2) return k;
  }
  return count_of(nodes_);
}

template <Multiprecision T>
void EvolvedContour<T>::add_nodes(NodeSums& sums, std::span<const Node> nodes, const Kernel& kernel,
                                  int scale, const TowerPoint& point) const {
  const long width = point.mmax + 1;
  const T xi(point.xi);
  std::vector<T> moments(nodes.size());
  sums.last_node = {};
  for (int m = 0; m < width; ++m) {
    Magnitude size;
    for (int k = 0; k < count_of(nodes); ++k) {
      T& moment = moments[k] = nodes[k].towers[0][scale][m][kernel.parton];
      if (normalisations_.size() > 1)
        T::add_product(moment, nodes[k].towers[1][scale][m][kernel.parton] - moment, xi);
      size = upper(moment) *
             (upper(kernel.plus[k * width + m]) +
              (kernel.minus.empty() ? Magnitude() : upper(kernel.minus[k * width + m])));
      sums.size += size;
    }
    sums.last_node += size * 2.0;
    for (const auto& [kind, first, step] : {std::tuple(0, 1L, 2L), {1, 0L, 4L}, {2, 2L, 4L}}) {
      const long count = (count_of(nodes) - first + step - 1) / step;
      if (count == 0) continue;
      T& sum = sums.sums[m].at(kind);
      T::add_dot(sum, &moments[first], step, &kernel.plus[first * width + m], step * width, count);
      if (kernel.minus.empty()) continue;
      sum = conjugate(sum);
      T::add_dot(sum, &moments[first], step, &kernel.minus[first * width + m], step * width, count);
      sum = conjugate(sum);
    }
  }
}

template <Multiprecision T>
auto EvolvedContour<T>::sums_over(std::span<const Node> nodes, bool is_pole,
                                  const std::vector<KernelArgument<T>>& arguments,
                                  const TowerPoint& point, const Observable& observable) const
    -> std::vector<NodeSums> {
  const long width = point.mmax + 1;
  const int block = std::min(count_of(nodes), nodes_in_block);
  std::vector<Kernel> kernels =
      zero_kernels<T>(observable, partons_, block, point.mmax, point.is_below() && !is_pole);
  const auto fill = [&](int k) {
    const Node& node = nodes[k];
    const auto waves = [&](Branch branch, const T& factor, std::span<T> quarks,
                           std::span<T> gluons) {
      const KernelArgument<T>& argument = arguments.at(branch == Branch::plus ? 0 : 1);
      if (point.xi != 0) return node.waves(argument, factor, quarks, gluons);
      quarks[0] = T(node.weight * exp(-(node.n + 1) * argument.log_unit));
      if (!gluons.empty()) gluons[0] = quarks[0];
    };
    const auto room = [&](int part, Branch branch) {
      const auto kernel = std::ranges::find(kernels, part, &Kernel::part);
      if (kernel == kernels.end()) return std::span<T>();
      return std::span(branch == Branch::plus ? kernel->plus : kernel->minus)
          .subspan(k * width, width);
    };
    form_kernels(observable, node.spin, node.shares, point.is_below(), waves, room);
  };
  std::vector all(nodes_[0].towers[0].size() * kernels.size(),
                  NodeSums{std::vector<std::array<T, 3>>(width)});
  while (!nodes.empty()) {
    const auto some = nodes.first(std::min(block, count_of(nodes)));
    parallel_for("partial waves", count_of(some), fill);
    parallel_for("partial waves", count_of(all), [&](int i) {
      const Kernel& kernel = kernels[i % kernels.size()];
      all[i].part = kernel.part;
      add_nodes(all[i], some, kernel, i / count_of(kernels), point);
    });
    nodes = nodes.subspan(some.size());
  }
  return all;
}

// The mirror image of a node doubles its real part, or below ξ the whole, where it has been added.
template <Multiprecision T>
std::vector<std::vector<Terms>> EvolvedContour<T>::terms(const TowerPoint& point,
                                                         const Observable& observable) const {
  const Rational unit = point.xi == 0 ? point.x : point.xi;
  std::vector<KernelArgument<T>> arguments{{point.x / unit, Branch::plus, unit}};
  if (point.is_below()) arguments.emplace_back(point.x / unit, Branch::minus, unit);
  const auto of_contour =
      sums_over(std::span(nodes_).first(nodes_needed(point)), false, arguments, point, observable);
  const auto of_pole = passed_pole_ && has_poles(observable, point.is_below())
                           ? sums_over({&*passed_pole_, 1}, true, arguments, point, observable)
                           : std::vector<NodeSums>();
  const auto real_size = [](const T& z) { return upper(sharpened(real_part(Complex(z)))); };
  std::vector<std::vector<Terms>> all(nodes_[0].towers[0].size());
  const int parts = count_of(of_contour) / count_of(all);
  for (int i = 0; i < count_of(of_contour); ++i) {
    const NodeSums& sums = of_contour[i];
    Terms& terms =
        all[i / parts].emplace_back(Terms{sums.part, {}, {{}, {}, sums.last_node, sums.size}});
    for (int m = 0; m <= point.mmax; ++m) {
      const auto& [odd, fourth, second] = sums.sums[m];
      const Complex term(2 *
                         (odd + fourth + second + (of_pole.empty() ? T() : of_pole[i].sums[m][1])));
      terms.values.push_back(point.is_below() ? term : real_part(term));
      terms.changes.second += real_size(fourth + second - odd) * 2.0;
      terms.changes.fourth += real_size(fourth - second) * 4.0;
    }
    if (observable.is_value() && terms.part == 1) multiply_terms(terms, unit);
  }
  return all;
}

template class EvolvedContour<Complex>;
template class EvolvedContour<WideComplex>;

}  // namespace gpdref::detail
