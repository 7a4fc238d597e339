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

std::vector<double> sizes_of(const std::vector<std::vector<Tower>>& towers) {
  std::vector<double> sizes(towers[0][0].size(), -1e300);
  for (const Tower& tower : towers.back()) {
    for (int m = 0; m < count_of(tower); ++m)
      sizes[m] = std::max(sizes[m], (upper(tower[m].quark) + upper(tower[m].gluon)).log2());
  }
  return sizes;
}

/// Adds the next term, for which `integrand(product, k)` gives what the node k contributes. The
/// mirror image of that node doubles its real part, or the whole if that has been added in.
template <class Integrand>
void add_term(Terms& terms, int nodes, bool has_mirror, const Integrand& integrand) {
  std::array<Complex, 3> sums;  // over the odd k, k = 0, 4, … and k = 2, 6, …
  Complex product;
  for (int k = 0; k < nodes; ++k) {
    integrand(product, k);
    sums[k % 2 == 1 ? 0 : 1 + k / 2 % 2] += product;
    terms.size += upper(product);
  }
  for (Complex& sum : sums) sum = has_mirror ? 2 * sum : 2 * real_part(sum);
  terms.values.push_back(sums[0] + sums[1] + sums[2]);
  terms.every_second.push_back(sums[1] + sums[2] - sums[0]);
  terms.every_fourth.push_back(2 * (sums[1] - sums[2]));
  terms.last_node.push_back(upper(product) * 2.0);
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

EvolvedContour::EvolvedContour(const Case& request, int sigma, const std::vector<Site>& sites,
                               const Resolution& resolution)
    : sigma_(sigma),
      partons_(partons_with(request, sigma)),
      tail_bits_(resolution.tail_bits),
      normalisations_(normalisations_for(request, sigma, sites)) {
  const TowerEvolution<Complex> evolution(request, sigma);
  const bool only_at_crossing = std::ranges::all_of(
      sites, [](const Site& site) { return site.xi == 0 || site.x == site.xi; });
  const auto evolved = [&](Contour::Node node, int mmax) {
    auto towers = towers_of_model(request, evolution, node.n, mmax, normalisations_,
                                  resolution.tolerance_bits);
    std::vector<double> sizes = sizes_of(towers);
    PartialWaves waves(node.n, mmax, only_at_crossing);
    return Node{std::move(node), std::move(towers), std::move(waves), std::move(sizes)};
  };
  const Gap gap = gap_of(request, sigma);
  const Contour contour(gap, resolution.step,
                        -std::ranges::min(sites, {}, &Site::log_reach).log_reach);
  std::vector<Site> unfinished = sites;
  if (gap.passed_pole) {
    passed_pole_ = evolved({Complex(*gap.passed_pole), Complex(0, -1) / pi<Complex>()},
                           std::ranges::max(sites, {}, &Site::mmax).mmax);
  }
  while (!unfinished.empty() && node_count() < contour.nodes_to(furthest_reach)) {
    const int mmax = std::ranges::max(unfinished, {}, &Site::mmax).mmax;
    // Each batch goes as far as every site that is left certainly needs.
    double steepest = 0;
    for (const Site& site : unfinished) steepest = std::max(steepest, -site.log_reach);
    const int certain =
        static_cast<int>(contour.nodes_to(0.7 * static_cast<double>(tail_bits_) / steepest));
    std::vector<std::optional<Node>> batch(std::max(
        nodes_at_once,
        std::min(certain, static_cast<int>(contour.nodes_to(furthest_reach))) - node_count()));
    parallel_for("towers", count_of(batch),
                 [&](int i) { batch[i] = evolved(contour.node(node_count() + i), mmax); });
    for (std::optional<Node>& node : batch) nodes_.push_back(std::move(*node));
    std::erase_if(unfinished, [&](const Site& site) { return nodes_needed(site) < node_count(); });
  }
}

int EvolvedContour::nodes_needed(const Site& site) const {
  const double turn = site.is_below() ? site.angle / std::log(2) : 0;
  double first = 0;
  int quiet = 0;
  for (int k = 0; k < node_count(); ++k) {
    const Node& node = nodes_[k];
    double size = -1e300;
    for (int m = 0; m <= site.mmax; ++m)
      size = std::max(size, node.sizes.at(m) + 2 * m * site.log_ratio);
    size +=
        upper(node.weight).log2() - node.place.real() * site.log_reach - node.place.imag() * turn;
    if (k == 0) first = size;
    quiet = size <= first - static_cast<double>(tail_bits_) ? quiet + 1 : 0;
    if (quiet == 2) return k;
  }
  return node_count();
}

Complex EvolvedContour::turned(const Node& node) const {
  return sigma_ * exp(Complex(0, 1) * pi<Complex>() * node.n);
}

auto EvolvedContour::waves_at(const Node& node, const Site& site, bool is_pole) const
    -> std::vector<Kernel> {
  const Complex unit(site.xi == 0 ? site.x : site.xi);
  const Complex power = node.weight * exp(-(node.n + 1) * log(unit));
  std::vector<Kernel> kernels{{0, {}}, {1, {}}};
  const auto fill = [&](Branch branch, const Complex& factor) {
    const auto side = branch == Branch::plus ? &Kernel::plus : &Kernel::minus;
    for (Doublet<Complex>& wave : site.xi == 0
                                      ? Tower{{factor, factor}}
                                      : node.waves(site.x / site.xi, branch, site.mmax, factor)) {
      (kernels[0].*side).push_back(std::move(wave.quark));
      (kernels[1].*side).push_back(wave.gluon * unit);
    }
  };
  if (!site.is_below() || is_pole) {
    fill(Branch::plus, power);
  } else {
    const Complex turn = turned(node);
    fill(Branch::plus, power / (1 + turn));
    fill(Branch::minus, power / (1 + turn) * turn);
  }
  kernels.resize(partons_);
  return kernels;
}

std::vector<std::vector<Terms>> EvolvedContour::sums(const Site& site, bool needs_pole,
                                                     const KernelsAt& kernels_at) const {
  const int count = nodes_needed(site);
  std::vector<std::vector<Kernel>> at_nodes(count);
  parallel_for("partial waves", count, [&](int k) { at_nodes[k] = kernels_at(nodes_[k], false); });
  const auto at_pole =
      needs_pole && passed_pole_ ? kernels_at(*passed_pole_, true) : std::vector<Kernel>();
  const int width = count_of(at_nodes[0]);
  const bool is_below = site.is_below();
  std::vector all(nodes_[0].towers[0].size(), std::vector<Terms>(width));
  parallel_for("partial waves", count_of(all) * width, [&](int item) {
    const int scale = item / width;
    const int kernel = item % width;
    const int parton = at_nodes[0][kernel].parton;
    Terms& terms = all[scale][kernel];
    for (int m = 0; m <= site.mmax; ++m) {
      const auto moment = [&](const Node& node) {
        const Complex& first = node.towers[0][scale][m][parton];
        if (normalisations_.size() == 1) return first;
        return first + (node.towers[1][scale][m][parton] - first) * site.xi;
      };
      add_term(terms, count, is_below, [&](Complex& product, int k) {
        const Complex w = moment(nodes_[k]);
        Complex::multiply(product, w, at_nodes[k][kernel].plus[m]);
        if (is_below) product += conjugate(w * at_nodes[k][kernel].minus[m]);
      });
      if (at_pole.empty()) continue;
      const Complex of_pole = 2 * moment(*passed_pole_) * at_pole[kernel].plus[m];
      terms.values.back() += is_below ? of_pole : real_part(of_pole);
    }
  });
  return all;
}

std::vector<std::vector<Terms>> EvolvedContour::terms(const Site& site) const {
  return sums(site, site.is_below(),
              [&](const Node& node, bool is_pole) { return waves_at(node, site, is_pole); });
}

std::vector<std::vector<Terms>> EvolvedContour::amplitude_terms(
    const Site& site, const AmplitudeParts<Complex>& parts) const {
  return sums(site, true, [&](const Node& node, bool is_pole) {
    // The real part has −π_n, and only that has the pole.
    const Complex turn = is_pole ? Complex() : turned(node);
    const Complex signature = Complex(0, 1) * (1 - turn) / (1 + turn);
    const std::vector<Complex> waves = std::move(waves_at(node, site, is_pole)[0].plus);
    std::vector<Kernel> kernels;
    for (const AmplitudePart<Complex>& part : parts(node.n, site.mmax)) {
      for (const Complex& side : {signature, Complex(is_pole ? 0 : 1)}) {
        Kernel& kernel = kernels.emplace_back(Kernel{part.parton, {}});
        for (int m = 0; m <= site.mmax; ++m)
          kernel.plus.push_back(part.coefficients[m] * waves[m] * side);
      }
    }
    return kernels;
  });
}

}  // namespace gpdref::detail
