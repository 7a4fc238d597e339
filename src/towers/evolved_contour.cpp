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

std::vector<Tower> EvolvedContour::kernels(const Node& node, const Site& site) const {
  const Complex power =
      node.weight * exp(-(node.n + 1) * log(Complex(site.xi == 0 ? site.x : site.xi)));
  std::vector<Tower> branches;
  if (site.xi == 0) {
    branches.push_back({{power, power}});
  } else if (!site.is_below() || (passed_pole_ && &node == &*passed_pole_)) {
    branches.push_back(node.waves(site.x / site.xi, Branch::plus, site.mmax, power));
  } else {
    const Complex turned = sigma_ * exp(Complex(0, 1) * pi<Complex>() * node.n);
    const Complex plus = power / (1 + turned);
    branches.push_back(node.waves(site.x / site.xi, Branch::plus, site.mmax, plus));
    branches.push_back(node.waves(site.x / site.xi, Branch::minus, site.mmax, plus * turned));
  }
  const Complex gluon_factor(site.xi == 0 ? site.x : site.xi);
  for (Tower& branch : branches) {
    for (Doublet<Complex>& kernel : branch) kernel.gluon *= gluon_factor;
  }
  return branches;
}

Complex EvolvedContour::moment(const Node& node, const Site& site, int scale, int m,
                               int parton) const {
  const Complex& first = node.towers[0][scale][m][parton];
  if (normalisations_.size() == 1) return first;
  return first + (node.towers[1][scale][m][parton] - first) * site.xi;
}

std::vector<Doublet<Terms>> EvolvedContour::terms(const Site& site) const {
  const int count = nodes_needed(site);
  std::vector<std::vector<Tower>> at_nodes(count);
  parallel_for("partial waves", count, [&](int k) { at_nodes[k] = kernels(nodes_[k], site); });
  const bool is_below = site.is_below();
  const Tower at_pole = is_below && passed_pole_ ? kernels(*passed_pole_, site)[0] : Tower();

  std::vector<Doublet<Terms>> all(nodes_[0].towers[0].size());
  parallel_for("partial waves", count_of(all) * partons_, [&](int item) {
    const int scale = item / partons_;
    const int parton = item % partons_;
    Terms& terms = all[scale][parton];
    for (int m = 0; m <= site.mmax; ++m) {
      add_term(terms, count, is_below, [&](Complex& product, int k) {
        const Complex w = moment(nodes_[k], site, scale, m, parton);
        Complex::multiply(product, w, at_nodes[k][0][m][parton]);
        if (is_below) product += conjugate(w * at_nodes[k][1][m][parton]);
      });
      if (!at_pole.empty())
        terms.values.back() +=
            2 * moment(*passed_pole_, site, scale, m, parton) * at_pole[m][parton];
    }
  });
  return all;
}

std::vector<std::vector<AmplitudeTerms>> EvolvedContour::amplitude_terms(
    const Site& site, const AmplitudeParts<Complex>& parts) const {
  const auto weighted_parts = [&](const Node& node) {
    std::vector<AmplitudePart<Complex>> weighted = parts(node.n, site.mmax);
    const Tower waves = kernels(node, site)[0];
    for (AmplitudePart<Complex>& part : weighted) {
      for (int m = 0; m <= site.mmax; ++m) part.coefficients[m] *= waves[m].quark;
    }
    return weighted;
  };
  const int count = nodes_needed(site);
  std::vector<std::vector<AmplitudePart<Complex>>> at_nodes(count);
  std::vector<Complex> signature(count);  // −π_n
  parallel_for("partial waves", count, [&](int k) {
    at_nodes[k] = weighted_parts(nodes_[k]);
    const Complex turned = sigma_ * exp(Complex(0, 1) * pi<Complex>() * nodes_[k].n);
    signature[k] = Complex(0, 1) * (1 - turned) / (1 + turned);
  });
  const auto at_pole =
      passed_pole_ ? weighted_parts(*passed_pole_) : std::vector<AmplitudePart<Complex>>();

  const int width = count_of(at_nodes[0]);
  std::vector all(nodes_[0].towers[0].size(), std::vector<AmplitudeTerms>(width));
  parallel_for("partial waves", count_of(all) * width, [&](int item) {
    const int scale = item / width;
    const int part = item % width;
    const int parton = at_nodes[0][part].parton;
    AmplitudeTerms& terms = all[scale][part];
    std::vector<Complex> products(count);
    for (int m = 0; m <= site.mmax; ++m) {
      add_term(terms.imaginary, count, false, [&](Complex& product, int k) {
        product = products[k] =
            moment(nodes_[k], site, scale, m, parton) * at_nodes[k][part].coefficients[m];
      });
      add_term(terms.real, count, false,
               [&](Complex& product, int k) { product = products[k] * signature[k]; });
      // The weight of the pole is −i/π, and the residue of −π_n is −2/π.
      if (!at_pole.empty())
        terms.real.values.back() +=
            real_part(Complex(0, 2) * moment(*passed_pole_, site, scale, m, parton) *
                      at_pole[part].coefficients[m]);
    }
  });
  return all;
}

}  // namespace gpdref::detail
