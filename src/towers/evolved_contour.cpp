//   T_m = ∫ dn/2πi · ξ^(−n−1+c) W_m(n) K_(n+2m)(x/ξ),   c = 0 for the quark and 1 for the gluon.
// K is G for x ≥ ξ. Below, it is ½(1 + iπ_n) G⁺ + ½(1 − iπ_n) G⁻, with π_n = −tan(πn/2) for odd j
// and cot(πn/2) for even j. The two halves give conjugate terms, and one alone is kept: it turns
// with m in one direction only, which lets an extrapolation follow it however close x is to ξ.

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
                                         std::span<const Site> sites) {
  const auto [lowest, highest] = std::ranges::minmax(sites, {}, &Site::xi);
  const bool varies = lowest.xi != highest.xi &&
                      request.model.gluon_normalisation == GluonNormalisation::paper &&
                      std::ranges::count(sectors_with(request, sigma), Sector::singlet) > 0;
  return varies ? std::vector<Rational>{0, 1} : std::vector{lowest.xi};
}

/// By m, and then over the odd k, over k = 0, 4, … and over k = 2, 6, …
template <Ball T>
struct EvolvedContour<T>::NodeSums {
  std::vector<std::array<T, 3>> sums;
  /// Of what all nodes add, and of what the latest does.
  Magnitude size{};
  Magnitude last_node{};
};

template <Ball T>
EvolvedContour<T>::EvolvedContour(const Case& request, int sigma, const std::vector<Site>& sites,
                                  const Resolution& resolution)
    : sigma_(sigma),
      partons_(partons_with(request, sigma)),
      tail_bits_(resolution.tail_bits),
      only_at_crossing_(std::ranges::all_of(
          sites, [](const Site& site) { return site.xi == 0 || site.x == site.xi; })),
      normalisations_(normalisations_for(request, sigma, sites)) {
  const InputEvolution<T> evolution(request, sigma, normalisations_, resolution.tolerance_bits);
  const Gap gap = gap_of(request, sigma, resolution.meets_poles);
  const Contour contour(gap, resolution.step,
                        -std::ranges::min(sites, {}, &Site::log_reach).log_reach);
  std::vector<Site> unfinished = sites;
  if (gap.passed_pole) {
    passed_pole_ = evolved(evolution, {Complex(*gap.passed_pole), Complex(0, -1) / pi<Complex>()},
                           std::ranges::max(sites, {}, &Site::mmax).mmax, true);
  }
  while (!unfinished.empty() && count_of(nodes_) < contour.nodes_to(furthest_reach)) {
    const int mmax = std::ranges::max(unfinished, {}, &Site::mmax).mmax;
    // Each batch goes as far as every site that is left certainly needs.
    double steepest = 0;
    for (const Site& site : unfinished) steepest = std::max(steepest, -site.log_reach);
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
                  [&](const Site& site) { return nodes_needed(site) < count_of(nodes_); });
  }
}

template <Ball T>
auto EvolvedContour<T>::evolved(const InputEvolution<T>& evolution, Contour::Node node, int mmax,
                                bool is_pole) const -> Node {
  auto towers = evolution(node.n, mmax);
  std::vector<double> sizes(mmax + 1, -1e300);
  for (const auto& tower : towers.back()) {
    for (int m = 0; m <= mmax; ++m)
      sizes[m] = std::max(sizes[m], (upper(tower[m].quark) + upper(tower[m].gluon)).log2());
  }
  // At the pole, 1/(1 + turn) is what has been taken the residue of.
  const Complex turn = is_pole ? Complex() : sigma_ * exp(Complex(0, 1) * pi<Complex>() * node.n);
  std::array weights{T(node.weight), T(node.weight / (1 + turn)),
                     T(node.weight * turn / (1 + turn))};
  PartialWaves<T> waves(node.n, mmax, only_at_crossing_);
  return {std::move(node), std::move(towers), std::move(waves), std::move(sizes),
          std::move(weights)};
}

template <Ball T>
int EvolvedContour<T>::nodes_needed(const Site& site) const {
  const double turn = site.is_below() ? site.angle / std::log(2) : 0;
  double first = 0;
  int quiet = 0;
  for (int k = 0; k < count_of(nodes_); ++k) {
    const Node& node = nodes_[k];
    double size = -1e300;
    for (int m = 0; m <= site.mmax; ++m)
      size = std::max(size, node.sizes.at(m) + 2 * m * site.log_ratio);
    size += node.log_weight - node.place.real() * site.log_reach - node.place.imag() * turn;
    if (k == 0) first = size;
    quiet = size <= first - static_cast<double>(tail_bits_) ? quiet + 1 : 0;
    if (quiet == 2) return k;
  }
  return count_of(nodes_);
}

template <Ball T>
void EvolvedContour<T>::add_nodes(NodeSums& sums, std::span<const Node> nodes, const Kernel& kernel,
                                  int scale, const Site& site) const {
  const long width = site.mmax + 1;
  const T xi(site.xi);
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

// The mirror image of a node doubles its real part, or below ξ the whole, where it has been added.
template <Ball T>
std::vector<std::vector<Terms>> EvolvedContour<T>::sums(const Site& site, bool needs_pole,
                                                        const std::vector<Kernel>& shapes,
                                                        const Filler& fill) const {
  const long width = site.mmax + 1;
  const int scales = count_of(nodes_[0].towers[0]);
  const auto summed = [&](std::span<const Node> nodes, bool is_pole) {
    std::vector<Kernel> kernels = shapes;
    const long block = std::min(count_of(nodes), nodes_in_block);
    for (Kernel& kernel : kernels) {
      kernel.plus.resize(block * width);
      kernel.minus.resize(site.is_below() && !is_pole ? block * width : 0);
    }
    std::vector all(scales * kernels.size(), NodeSums{std::vector<std::array<T, 3>>(width)});
    while (!nodes.empty()) {
      const auto some = nodes.first(std::min<long>(block, count_of(nodes)));
      parallel_for("partial waves", count_of(some),
                   [&](int k) { fill(some[k], is_pole, kernels, k * width); });
      parallel_for("partial waves", count_of(all), [&](int i) {
        add_nodes(all[i], some, kernels[i % kernels.size()], i / count_of(kernels), site);
      });
      nodes = nodes.subspan(some.size());
    }
    return all;
  };
  const auto of_contour = summed(std::span(nodes_).first(nodes_needed(site)), false);
  const auto of_pole =
      needs_pole && passed_pole_ ? summed({&*passed_pole_, 1}, true) : std::vector<NodeSums>();
  const auto real_size = [](const T& z) { return upper(sharpened(real_part(Complex(z)))); };
  std::vector<std::vector<Terms>> all(scales);
  for (int i = 0; i < count_of(of_contour); ++i) {
    Terms& terms = all[i / shapes.size()].emplace_back(
        Terms{{}, {{}, {}, of_contour[i].last_node, of_contour[i].size}});
    for (int m = 0; m < width; ++m) {
      const auto& [odd, fourth, second] = of_contour[i].sums[m];
      const Complex term(2 *
                         (odd + fourth + second + (of_pole.empty() ? T() : of_pole[i].sums[m][1])));
      terms.values.push_back(site.is_below() ? term : real_part(term));
      terms.changes.second += real_size(fourth + second - odd) * 2.0;
      terms.changes.fourth += real_size(fourth - second) * 4.0;
    }
  }
  return all;
}

template <Ball T>
std::vector<std::vector<Terms>> EvolvedContour<T>::terms(const Site& site) const {
  const Rational unit = site.xi == 0 ? site.x : site.xi;
  std::vector<KernelArgument<T>> arguments{{site.x / unit, Branch::plus, unit}};
  if (site.is_below()) arguments.emplace_back(site.x / unit, Branch::minus, unit);
  std::vector<Kernel> shapes{{0}, {1}};
  shapes.resize(partons_);
  const auto fill = [&](const Node& node, bool is_pole, std::vector<Kernel>& kernels, long first) {
    for (int branch = 0; branch < (is_pole ? 1 : count_of(arguments)); ++branch) {
      const auto room = [&](int parton) {
        if (parton == partons_) return std::span<T>();
        return std::span(branch == 0 ? kernels[parton].plus : kernels[parton].minus)
            .subspan(first, site.mmax + 1);
      };
      node.waves(arguments[branch], node.weights.at(site.is_below() ? 1 + branch : 0), room(0),
                 room(1));
    }
  };
  const auto fill_forward = [&](const Node& node, bool /*is_pole*/, std::vector<Kernel>& kernels,
                                long first) {
    const T power(node.weight * exp(-(node.n + 1) * arguments[0].log_unit));
    for (Kernel& kernel : kernels) kernel.plus[first] = power;
  };
  std::vector<std::vector<Terms>> all =
      sums(site, site.is_below(), shapes, site.xi == 0 ? Filler(fill_forward) : Filler(fill));
  for (std::vector<Terms>& of_scale : all) {
    if (partons_ > 1) multiply_terms(of_scale[1], unit);
  }
  return all;
}

template <Ball T>
std::vector<std::vector<Terms>> EvolvedContour<T>::amplitude_terms(
    const Site& site, const AmplitudeParts<T>& parts) const {
  const KernelArgument<T> argument(1, Branch::plus, site.xi);
  std::vector<Kernel> shapes;
  for (const AmplitudePart<T>& part : parts(T(nodes_[0].n), 0))
    shapes.insert(shapes.end(), 2, {part.parton});
  const T unit_i(Complex(0, 1));
  return sums(site, true, shapes,
              [&](const Node& node, bool is_pole, std::vector<Kernel>& kernels, long first) {
                std::vector<T> waves(site.mmax + 1);
                node.waves(argument, T(1), waves, {});
                // The real part has −π_n, and only that has the pole.
                const std::array sides{unit_i * (node.weights[1] - node.weights[2]),
                                       is_pole ? T() : node.weights[0]};
                auto kernel = kernels.begin();
                for (const AmplitudePart<T>& part : parts(T(node.n), site.mmax)) {
                  for (int m = 0; m <= site.mmax; ++m) {
                    const T wave = part.coefficients[m] * waves[m];
                    for (int side = 0; side < 2; ++side)
                      T::multiply(kernel[side].plus[first + m], wave, sides.at(side));
                  }
                  kernel += 2;
                }
              });
}

template class EvolvedContour<Complex>;
template class EvolvedContour<WideComplex>;

}  // namespace gpdref::detail
