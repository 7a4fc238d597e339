#include "fast/fast_towers.hpp"

#include <algorithm>
#include <cfloat>

#include "case/crossing.hpp"
#include "towers/plan.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

/// Nearer to x = 1 the spins on the contour would overflow the input's sums.
constexpr double least_depth = 1.0 / 200;
constexpr double deepest = 900;
/// An input that is noisier than this in double is formed in multiprecision, if it is known
/// exactly.
constexpr double most_input_noise = 100;

/// Towards x = 1 the integrand is least far to the right, and only |x| ≤ ξ binds the contour to the
/// gap. So sites beyond a quarter get contours of their own, one for each factor of 2.5 in ln X.
int class_of(const Site& site) {
  if (site.x <= site.xi * (1 + Rational::from_double(nearest_resolved)) || site.log_reach < -2)
    return 0;
  return 1 + static_cast<int>(std::log(2 / -site.log_reach) / std::log(2.5));
}

/// The sum over the nodes for one m, with the lanes kept apart.
struct LaneSums {
  ComplexLanes contour{};
  ComplexLanes pole{};
  ComplexLanes last{};
  Lanes size{};
  /// The sizes, each times the noise of its input.
  Lanes noise{};
};

template <bool WithSizes>
LaneSums sum_over_nodes(const Readout& readout, const NodeSet::Evolved& tower, int pole_blocks,
                        long m) {
  const TowerKernel& kernel = readout.kernel;
  LaneSums sums;
  for (int block = 0; block < kernel.blocks; ++block) {
    ComplexLanes w = tower.moments[m * tower.stride + block];
    if (tower.at_one != nullptr) {
      const ComplexLanes& other = tower.at_one[m * tower.stride + block];
      w = ComplexLanes{w.real + (other.real - w.real) * readout.xi,
                       w.imaginary + (other.imaginary - w.imaginary) * readout.xi};
    }
    sums.last = ComplexLanes{};
    if (!kernel.minus.empty()) {
      sums.last.add_product(w, kernel.minus[m * kernel.blocks + block]);
      sums.last.imaginary = -sums.last.imaginary;
    }
    sums.last.add_product(w, kernel.plus[m * kernel.blocks + block]);
    ComplexLanes& sum = block < pole_blocks ? sums.pole : sums.contour;
    sum.real += sums.last.real;
    sum.imaginary += sums.last.imaginary;
    if constexpr (WithSizes) {
      Lanes size{};
      sums.last.add_size_to(size);
      for (const long offset : tower.cancelled) {
        ComplexLanes whole{};
        whole.add_product(tower.workspace[offset + m * tower.stride + block],
                          kernel.plus[m * kernel.blocks + block]);
        whole.add_size_to(size);
      }
      sums.size += size;
      sums.noise += size * tower.noise[block].real;
    }
  }
  return sums;
}

/// Adds the term m, and with errors what it adds to the changes of the rule.
void add_rough_term(RoughTerms& terms, RuleChanges& changes, const LaneSums& sums,
                    const Readout& readout, bool with_errors) {
  std::array<Plain, 4> by_node{};  // k modulo 4
  double size = 0;
  double noise = 0;
  for (int lane = 0; lane < lane_count; ++lane) {
    by_node.at(lane % 4) += 2.0 * sums.contour.at(lane);
    size += 2 * sums.size[lane];
    noise += 2 * sums.noise[lane];
  }
  const Plain even = by_node[0] + by_node[2];
  const Plain odd = by_node[1] + by_node[3];
  const Plain term = even + odd + 2.0 * sums.pole.at(0);
  const int m = terms.count++;
  terms.values.at(m) = readout.kernel.minus.empty() ? term.real() : term;
  if (!with_errors) return;
  // The recurrences add a few units with each m, and the input's sums lose 2.5 bits.
  terms.noise.at(m) = noise * (DBL_EPSILON * (readout.noise + 4 * m) + std::exp2(2.55 * m - 103));
  changes.second += Magnitude((even - odd).real());
  changes.fourth += Magnitude(2 * (by_node[0] - by_node[2]).real());
  changes.last_node += Magnitude(2 * std::abs(sums.last.at(lane_count - 1)));
  changes.size += Magnitude(size);
}

}  // namespace

Value Estimate::as_value() const {
  if (!std::isfinite(value) || std::isnan(error())) return {Real(), {}, Magnitude::infinity()};
  return {Real::from_double(value),
          Magnitude(rounding),
          Magnitude(truncation),
          {},
          Magnitude(quadrature)};
}

void Estimate::add(const Estimate& other, double factor) {
  if (factor == 0) return;
  value += factor * other.value;
  rounding += std::abs(factor) * (other.rounding + 2 * DBL_EPSILON * std::abs(other.value));
  truncation += std::abs(factor) * other.truncation;
  quadrature += std::abs(factor) * other.quadrature;
}

TermList::TermList(const Case& request, const Skewness& at) {
  for (const Sector sector : request.evolved_sectors()) {
    const Doublet<DoubleDistribution> input = request.input_of(sector, at);
    for (int parton = 0; parton < 2; ++parton) {
      exact[{sector, parton}] = input[parton];
      for (const DoubleDistributionTerm& term : input[parton]) {
        const TermChannel own{sector, parton, to_double(term.b),
                              parton == 0 ? 1 : to_double(1 / gluon_weight(request.model, at))};
        auto channel = std::ranges::find(channels, own);
        if (channel == channels.end()) channel = channels.insert(channel, own);
        terms.push_back({to_double(term.coefficient), to_double(term.p), to_double(term.q),
                         static_cast<int>(channel - channels.begin())});
        components.push_back(term.component);
      }
    }
  }
}

std::optional<Site> fast_site(const Case& request, std::optional<Site> site) {
  if (!site || -site->log_reach < least_depth || -site->log_reach > deepest) return std::nullopt;
  const double needed = site->is_below() || site->angle < 0.5 ? fast_mmax : 24 / site->angle + 2;
  site->mmax =
      site->xi == 0
          ? 0
          : request.mmax.value_or(static_cast<int>(std::clamp<double>(needed, 3, fast_mmax)));
  return site;
}

FastTowers::FastTowers(const Case& request, TermList input, std::span<const Site> sites,
                       const Rational& least_pole, const Rational& margin)
    : input_(std::move(input)),
      takes_limit_(request.takes_limit()),
      power_of_input_(power_at_crossing(request, request.q02)) {
  for (const Rational& q2 : request.q2) powers_.push_back(power_at_crossing(request, q2));
  for (const Sector sector : request.evolved_sectors())
    signatures_[sector] = request.channel_of(sector).sigma();
  std::map<int, std::vector<Site>> classes;
  for (const Site& site : sites) classes[class_of(site)].push_back(site);
  for (const int sigma : signatures_of(request)) {
    const Gap gap =
        gap_beyond(std::max(rightmost_pole(request, sigma), least_pole) + margin, sigma);
    gaps_[sigma] = to_double(gap.left);
    for (const auto& [kind, members] : classes) {
      positions_[{sigma, kind}] = count_of(node_sets_);
      node_sets_.emplace_back(request, sigma, kind == 0 ? gap : Gap{gap.left, gap.left + 1000000},
                              members);
      starts_.push_back(starts_.back() + node_sets_.back().workspace_size());
    }
  }
  require_affordable({0, 1.0 * sizeof(double) * static_cast<double>(workspace_size())});
}

void FastTowers::keep_operators() {
  for (NodeSet& nodes : node_sets_) nodes.keep_operators();
}

void FastTowers::require_finite_moments(std::span<const fast::Term> terms) const {
  for (const fast::Term& term : terms) {
    const TermChannel& channel = input_.channels.at(term.channel);

    // The contour can pass the first moment of a signature, but not its second.
    const int furthest_allowed = signatures_.at(channel.sector) == 1 ? 1 : channel.parton;
    if (!(pole_of(term) < furthest_allowed && term.q > -1 && term.p + term.q < 1e4 &&
          std::isfinite(term.coefficient))) {
      throw InputError(
          "the moments of a term diverge, or it is beyond the range of double; make its powers "
          "larger, or use --nmax");
    }
  }
}

double FastTowers::pole_of(const fast::Term& term) const {
  return input_.channels.at(term.channel).parton - 1 - term.p;
}

std::optional<double> FastTowers::pole_out_of_reach(std::span<const fast::Term> terms) const {
  require_finite_moments(terms);
  std::optional<double> furthest;
  for (const fast::Term& term : terms) {
    const int sigma = signatures_.at(input_.channels[term.channel].sector);
    const double pole = pole_of(term);
    if (pole > gaps_.at(sigma) + 1e-12) furthest = std::max(furthest.value_or(pole), pole);
  }
  return furthest;
}

void FastTowers::evolve(std::span<const fast::Term> terms, std::span<double> workspace,
                        const NodeSet::Former& form) const {
  if (std::ssize(workspace) < workspace_size())
    throw std::invalid_argument("the workspace is too small");
  workspace[0] = INFINITY;
  for (const fast::Term& term : terms)
    workspace[0] = std::min(workspace[0], term.p + input_.channels[term.channel].profile + 1);
  auto* const lanes = reinterpret_cast<ComplexLanes*>(workspace.data());
  for (int i = 0; i < count_of(node_sets_); ++i) node_sets_[i].evolve(form, lanes + starts_[i]);
}

void FastTowers::evolve(std::span<const fast::Term> terms, std::span<double> workspace,
                        bool with_errors) const {
  const auto form = [&](const Source& source, const ComplexLanes& n, int mmax, LaneTower& tower) {
    return input_tower(terms, input_.channels, source, n, mmax, with_errors, tower);
  };
  evolve(terms, workspace, std::ref(form));
}

std::vector<double> FastTowers::evolved_input() const {
  require_finite_moments(input_.terms);
  std::vector<double> workspace(workspace_size());
  evolve(input_.terms, workspace,
         [&](const Source& source, const ComplexLanes& n, int mmax, LaneTower& tower) {
           const double noise =
               input_tower(input_.terms, input_.channels, source, n, mmax, true, tower);
           if (noise <= most_input_noise) return noise;
           exact_input_tower(input_.exact.at(source), source.second, n, mmax, tower);
           return 1.0;
         });
  return workspace;
}

Readout FastTowers::readout_of(int node_set, const Site& site, TowerKernel kernel) const {
  const double apart = site.xi == 0 ? INFINITY : std::abs(to_double(site.x / site.xi - 1));
  const bool sees_crossing = apart < 1 && site.angle * (site.mmax + 1) < 4;
  return {node_set,
          std::move(kernel),
          site.mmax,
          to_double(site.xi),
          apart < 2 * nearest_resolved ? apart : 0,
          {apart < nearest_resolved ? 0 : site.angle, site.x > site.xi && apart >= nearest_resolved,
           sees_crossing || apart == 0, takes_limit_},
          48 - 2 * site.log_reach +
              (apart < nearest_resolved ? 0 : (32 + 8 / site.angle) / site.angle)};
}

std::vector<Readout> FastTowers::distributions(const Case& request, const Place& place,
                                               const Site& site) const {
  std::vector<Readout> readouts;
  for (const auto& [sigma, left] : gaps_) {
    const int position = positions_.at({sigma, class_of(site)});
    for (TowerKernel& kernel : distribution_kernels(node_sets_[position], site)) {
      const Rational factor = factor_of_sum(request, place, sigma, kernel.parton);
      if (factor != 0)
        readouts.emplace_back(readout_of(position, site, std::move(kernel))).factor =
            to_double(factor);
    }
  }
  return readouts;
}

std::vector<Readout> FastTowers::amplitudes(const Site& site,
                                            const AmplitudeParts<RoughComplex>& parts) const {
  std::vector<Readout> readouts;
  for (TowerKernel& kernel : amplitude_kernels(node_sets_.at(0), site, parts))
    readouts.push_back(readout_of(0, site, std::move(kernel)));
  return readouts;
}

Estimate FastTowers::sum(const Readout& readout, int scale, std::span<const double> workspace,
                         bool with_errors) const {
  const NodeSet& nodes = node_sets_[readout.node_set];
  const NodeSet::Evolved tower = nodes.evolved(
      reinterpret_cast<const ComplexLanes*>(workspace.data()) + starts_[readout.node_set], scale,
      readout.kernel.parton);
  RoughTerms terms;
  RuleChanges changes;
  with_widest_vectors([&] {
    for (int m = 0; m <= readout.mmax; ++m) {
      const LaneSums sums = with_errors
                                ? sum_over_nodes<true>(readout, tower, nodes.pole_blocks(), m)
                                : sum_over_nodes<false>(readout, tower, nodes.pole_blocks(), m);
      add_rough_term(terms, changes, sums, readout, with_errors);
    }
  });
  const RoughLimit limit = rough_limit(terms, readout.convergence, with_errors);
  if (!with_errors) return {limit.value};
  const double power = readout.convergence.sees_crossing
                           ? powers_[scale] - std::max(0.0, power_of_input_ - workspace[0])
                           : 1;
  Estimate estimate{limit.value, limit.rounding, limit.tail,
                    quadrature_error(changes, nodes.step()).to_double()};
  if (limit.spread > 0) estimate.truncation += limit.spread * extrapolation_safety(power);
  if (readout.moved > 0)
    estimate.truncation +=
        30 * changes.size.to_double() * std::pow(readout.moved, 0.9 * std::min(power, 1.0));
  return estimate;
}

}  // namespace gpdref::detail
