#include "towers/double/fast_towers.hpp"

#include <algorithm>
#include <cfloat>
#include <numeric>

#include "case/inputs.hpp"
#include "towers/double/folded_towers.hpp"
#include "towers/rules.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

/// Nearer to x = 1 the spins on the contour would overflow the input's sums.
constexpr double least_depth = 1.0 / 200;
constexpr double deepest = 900;
/// An input that is noisier than this in double is formed in multiprecision.
constexpr double most_input_noise = 100;

/// In units of the last place, the rounding of a product of a moment and a kernel. The recurrences
/// add to it with each m, and a power does with its exponent.
constexpr double units_of_product = 48;
constexpr double units_per_term = 4;
constexpr double units_per_bit_of_reach = 2;
/// Near ξ the kernel's recurrence has about 1/angle steps.
constexpr double units_per_step = 32;
/// The input's sums are in pairs of doubles, and lose this much with each m.
constexpr double bits_of_pairs = 103;
constexpr double bits_lost_per_term = 2.55;
/// A value that was moved to x = ξ is off by a power of the move. The factor allows for its slope,
/// and the slightly lower power for a logarithm.
constexpr double move_safety = 30;
constexpr double share_of_power = 0.9;

/// Towards x = 1 the integrand is least far to the right, and only |x| ≤ ξ binds the contour to the
/// gap. So points at a large x get contours of their own.
int class_of(const TowerPoint& point) {
  const double depth = -point.log_reach / rules::in_double.depth_of_own_contours;
  if (point.x <= point.xi * (1 + Rational::from_double(nearest_resolved)) || depth > 1) return 0;
  return 1 + static_cast<int>(-std::log(depth) / std::log(rules::in_double.depths_per_contour));
}

/// The sum over the nodes for one m.
struct LaneSums : ContourSum {
  Lanes size{};
  /// The sizes, each times the noise of its input.
  Lanes noise{};
};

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
    sums.add_last(block < pole_blocks);
    Lanes size{};
    sums.last.add_size_to(size);
    const auto add_size_of_input = [&](long offset, Lanes& total) {
      ComplexLanes whole{};
      whole.add_product(tower.workspace[offset + m * tower.stride + block],
                        kernel.plus[m * kernel.blocks + block]);
      whole.add_size_to(total);
    };
    for (const long offset : tower.cancelled) add_size_of_input(offset, size);
    sums.size += size;
    if (tower.mixed_in) {
      // The anomalous dimensions that mix fall like 1/n.
      Lanes other{};
      Lanes spin{};
      add_size_of_input(*tower.mixed_in, other);
      tower.spins[block].add_size_to(spin);
      size += other / (spin + (2.0 * static_cast<double>(m) + 4));
    }
    sums.noise += size * tower.noise[block].real;
  }
  return sums;
}

struct TermsInDouble {
  ListFor<ComplexDouble> values;
  /// The estimated rounding error of each.
  ListFor<double> noise;
};

/// Adds the term m, and what it adds to the changes of the rule.
void add_term_in_double(TermsInDouble& terms, RuleChanges& changes, const LaneSums& sums,
                        const Readout& readout) {
  const ComplexDouble term = sums.total();
  const int m = count_of(terms.values);
  terms.values.push_back(readout.kernel.minus.empty() ? term.real() : term);
  double size = 0;
  double noise = 0;
  for (int lane = 0; lane < lane_count; ++lane) {
    size += sums.size[lane];
    noise += 2 * sums.noise[lane];
  }
  terms.noise.push_back(noise * (DBL_EPSILON * (readout.noise + units_per_term * m) +
                                 std::exp2(bits_lost_per_term * m - bits_of_pairs)));
  sums.add_to(changes, size);
}

/// T is double if the terms are real, which makes their extrapolation far cheaper.
template <class T>
Estimate sum_in_double(const TermsInDouble& given, const Convergence& convergence, bool takes_limit,
                       double power) {
  // A tail that is smaller than this share of the terms is lost in their rounding.
  constexpr double unseen_tail = 100 * DBL_EPSILON;
  ListFor<T> terms;
  for (const ComplexDouble& term : given.values) {
    if constexpr (std::same_as<T, double>) {
      terms.push_back(term.real());
    } else {
      terms.push_back(term);
    }
  }
  const ListFor<T> noise(given.noise.begin(), given.noise.end());
  const std::span<const T> all(terms.data(), terms.size());
  double size = 0;
  for (const T& term : terms) size += taxicab_size(term);
  SumEstimate<double> sum{std::real(std::accumulate(terms.rbegin(), terms.rend(), T())),
                          Magnitude(std::accumulate(given.noise.begin(), given.noise.end(), 0.0)),
                          {}};
  if (takes_limit && size != 0) {
    sum = taken_to_limit(sum, all, convergence, power, Magnitude(unseen_tail * size), [&] {
      return extrapolated(all, {noise.data(), noise.size()}, convergence, power);
    });
  }
  return {sum.value, sum.rounding.to_double(), sum.truncation.to_double()};
}

/// A point that the towers can serve in double, with its last term.
std::optional<TowerPoint> served_in_double(const Case& request, std::optional<TowerPoint> point) {
  if (!point || -point->log_reach < least_depth || -point->log_reach > deepest) return std::nullopt;
  const double needed = point->is_below() || point->angle < rules::plain_sum.least_angle
                            ? fast_mmax
                            : rules::in_double.terms_times_angle / point->angle +
                                  rules::in_double.spare_terms + point->first_smooth_term;
  const int usual =
      static_cast<int>(std::clamp<double>(needed, rules::plain_sum.fewest_terms, fast_mmax));
  point->mmax = std::min(request.mmax.value_or(point->last_term.value_or(usual)),
                         point->last_term.value_or(fast_mmax));
  return point;
}

}  // namespace

void Estimate::add(const Estimate& other, double factor) {
  if (factor == 0) return;
  value += factor * other.value;
  rounding += std::abs(factor) * (other.rounding + 2 * DBL_EPSILON * std::abs(other.value));
  truncation += std::abs(factor) * other.truncation;
  quadrature += std::abs(factor) * other.quadrature;
}

Value Estimate::as_value() const {
  if (!std::isfinite(value) || std::isnan(error())) return unknown_value();
  return {Real::from_double(value),
          Magnitude(rounding),
          Magnitude(truncation),
          {},
          Magnitude(quadrature)};
}

SortedPlaces::SortedPlaces(const Case& request, KinematicPoints places) {
  const TowerPoints all(request);
  const bool can_fold = FoldedTowers::serves(request);
  for (int i = 0; i < count_of(places); ++i) {
    report_progress("planning", 1.0 * i / count_of(places));
    std::optional<TowerPoint> point = served_in_double(request, all.at(places[i]));
    if (!point) {
      beyond_towers.push_back(i);
      continue;
    }
    ServedPoints& group = can_fold && point->x == point->xi ? folded : extrapolated;
    group.positions.push_back(i);
    group.places.push_back(places[i]);
    group.points.push_back(std::move(*point));
  }
}

FastTowers::FastTowers(const Case& request, std::span<const TowerPoint> points,
                       const Leeway& leeway)
    : takes_limit_(request.takes_limit()),
      power_of_input_(power_at_crossing(request, request.q02)) {
  for (const Rational& q2 : request.q2) powers_.push_back(power_at_crossing(request, q2));
  std::map<int, std::vector<TowerPoint>> classes;
  for (const TowerPoint& point : points) classes[class_of(point)].push_back(point);
  for (const int sigma : signatures_of(request)) {
    const Gap gap = gap_with(leeway, request, sigma);
    gaps_[sigma] = to_double(gap.left);
    for (const auto& [kind, members] : classes) {
      positions_[{sigma, kind}] = count_of(node_sets_);
      node_sets_.emplace_back(request, sigma, kind == 0 ? gap : Gap{gap.left, gap.left + 1000000},
                              members, leeway);
      starts_.push_back(starts_.back() + node_sets_.back().workspace_size());
    }
  }
  require_affordable({0, 1.0 * sizeof(double) * static_cast<double>(workspace_size())});
}

void FastTowers::keep_operators() {
  for (NodeSet& nodes : node_sets_) nodes.keep_operators();
}

void FastTowers::evolve(const NodeSet::Former& form, double power, std::span<double> workspace,
                        std::span<const int> scales) const {
  if (std::ssize(workspace) < workspace_size())
    throw std::invalid_argument("the workspace is too small");
  workspace[0] = power;
  auto* const lanes = reinterpret_cast<ComplexLanes*>(workspace.data());
  for (int i = 0; i < count_of(node_sets_); ++i)
    node_sets_[i].evolve(form, lanes + starts_[i], scales);
}

NodeSet::Former former_of(const Case& request) {
  std::map<Sector, Doublet<InputPointer>> inputs;
  for (const Sector sector : request.evolved_sectors()) inputs[sector] = inputs_of(request, sector);
  return [inputs](const Source& source, const ComplexLanes& n, int mmax) {
    const Input& input = *inputs.at(source.first)[source.second];
    TowerInDouble tower;
    input.add_tower_in_double(n, mmax, tower);
    if (tower.noise() <= most_input_noise) return tower;
    tower = {};
    input.Input::add_tower_in_double(n, mmax, tower);
    return tower;
  };
}

std::vector<double> FastTowers::evolved_input(const Case& request) const {
  std::vector<double> workspace(workspace_size());
  evolve(former_of(request), power_of_input_, workspace);
  return workspace;
}

std::vector<Readout> FastTowers::readouts(const Case& request, const Observable& observable,
                                          const KinematicPoint& place,
                                          const TowerPoint& point) const {
  const double apart = point.xi == 0 ? INFINITY : std::abs(to_double(point.x / point.xi - 1));
  const bool is_moved = apart < nearest_resolved;
  const double steps = is_moved ? 0 : 1 / point.angle;
  const double noise =
      units_of_product - units_per_bit_of_reach * point.log_reach + steps * units_per_step;
  const Convergence convergence = is_moved && !point.is_complete()
                                      ? Convergence{.first_smooth_term = point.first_smooth_term}
                                      : convergence_at<double>(point);
  std::vector<Readout> all;
  for (const auto& [sigma, left] : gaps_) {
    const int position = positions_.at({sigma, class_of(point)});
    for (TowerKernel& kernel : kernels_at(node_sets_[position], point, observable)) {
      const Rational factor = factor_of_sum(request, place, sigma, kernel.parton);
      if (factor == 0) continue;
      all.push_back({position, std::move(kernel), point.mmax, to_double(point.xi),
                     apart < 2 * nearest_resolved ? apart : 0, convergence, noise,
                     to_double(factor)});
    }
  }
  return all;
}

Estimate FastTowers::sum(const Readout& readout, int scale, std::span<const double> workspace,
                         const Magnitude& missed) const {
  const NodeSet& nodes = node_sets_[readout.node_set];
  const NodeSet::Evolved tower = nodes.evolved(
      reinterpret_cast<const ComplexLanes*>(workspace.data()) + starts_[readout.node_set], scale,
      readout.kernel.parton);
  // An input with a sharper cusp than that of the case lowers the power at x = ξ.
  const double power = powers_[scale] - std::max(0.0, power_of_input_ - workspace[0]);
  TermsInDouble terms;
  RuleChanges changes;
  Estimate estimate;
  with_widest_vectors([&] {
    for (int m = 0; m <= readout.mmax; ++m)
      add_term_in_double(terms, changes, sum_over_nodes(readout, tower, nodes.pole_blocks(), m),
                         readout);
    estimate = readout.kernel.minus.empty()
                   ? sum_in_double<double>(terms, readout.convergence, takes_limit_, power)
                   : sum_in_double<ComplexDouble>(terms, readout.convergence, takes_limit_, power);
  });
  if (takes_limit_ && !changes.size.is_zero()) estimate.truncation += missed.to_double();
  estimate.quadrature = nodes.quadrature_error(changes);
  if (readout.moved > 0)
    estimate.truncation += move_safety * changes.size.to_double() *
                           std::pow(readout.moved, share_of_power * std::min(power, 1.0));
  return estimate;
}

}  // namespace gpdref::detail
