#include "towers/plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "case/tower_evolution.hpp"

namespace gpdref::detail {
namespace {

constexpr double bits_per_digit = 3.33;
/// What an error estimate costs: it rests on four fifths of the terms, and has a safety factor.
constexpr double estimate_share = 0.8;
constexpr double estimate_digits = 1.5;
constexpr int fewest_plain_terms = 3;
constexpr int fewest_extrapolated_terms = 14;
constexpr int highest_planned_mmax = 100000;
/// A run of its own must save more than it seems to cost, so that most tables need only one.
constexpr double cost_of_a_cut = 1.5;

double plain_digits_per_term(const Site& site) {
  return site.is_below() || site.angle < 0.5 ? 0 : 1.7 * site.angle / std::log(10);
}

double decades_below_one(const Rational& x) {
  return x == 0 ? 0 : std::max(0.0, -upper(x).log10());
}

}  // namespace

std::vector<int> signatures_of(const Case& request) {
  std::vector<int> signatures{1, -1};
  std::erase_if(signatures, [&](int sigma) { return sectors_with(request, sigma).empty(); });
  return signatures;
}

double shared_seconds(const std::vector<TowerRun>& runs) {
  double seconds = 0;
  for (const TowerRun& run : runs) seconds += run.shared.seconds;
  return seconds;
}

Cost cost_of(const std::vector<TowerRun>& runs) {
  Cost cost;
  for (const TowerRun& run : runs)
    cost = {cost.seconds + run.shared.seconds + run.site_seconds,
            std::max(cost.bytes, run.shared.bytes)};
  return cost;
}

/// What some tasks need of one run.
struct Planner::Demand {
  int mmax = 0;
  /// The nodes for each unit of t.
  double density = 8;
  /// The digits of rounding, which the `exact` integration shares, and of the end of the contour.
  double rounding = 0;
  double tail = 0;
  /// The largest Site::log_reach, and minus the smallest.
  double reach = -std::numeric_limits<double>::infinity();
  double depth = 0;

  void include(const Demand& other) {
    *this = {std::max(mmax, other.mmax),         std::max(density, other.density),
             std::max(rounding, other.rounding), std::max(tail, other.tail),
             std::max(reach, other.reach),       std::max(depth, other.depth)};
  }
};

Planner::Planner(const Case& request, Observable observable)
    : request_(&request), costs_(request, observable), observable_(observable) {
  for (const int sigma : signatures_of(request)) gaps_.push_back(gap_of(request, sigma));
  for (const Sector sector : request.evolved_sectors()) {
    const Doublet<DoubleDistribution> input = request.input_of(sector, Skewness::from_xi(0));
    for (int parton = 0; parton < 2; ++parton) {
      if (input[parton].empty()) continue;
      const Rational lowest = std::ranges::min(input[parton], {}, &DoubleDistributionTerm::q).q;
      end_power_ = std::max(end_power_, to_double(lowest) + 1.5 * costs_.span());
    }
  }
}

auto Planner::growth_at_crossing(const Site& site) const -> Growth {
  const bool has_logarithms = request_->evolves() && loops_of(request_->scheme.order) > 1;
  // The quark's coefficient function adds ln² m to the terms.
  const double share = observable_ == Observable::form_factors ? 0.85 : 1;
  return {share * (has_logarithms ? 1.52 : 1.95) * std::pow(to_double(1 - site.xi) + 1e-6, 0.65),
          0.65};
}

auto Planner::growth_at(const Site& site) const -> Growth {
  if (site.x == site.xi) return growth_at_crossing(site);
  const double factor =
      site.is_below() ? 1.3 * std::pow(site.angle, 0.27) : 1.9 * std::pow(site.angle, 0.3);
  return {std::max(factor, 0.25) * std::pow(to_double(1 - site.xi) + 1e-6, 0.35), 0.85};
}

int Planner::mmax_for(const Site& site, double digits) const {
  if (site.xi == 0) return 0;
  const auto [factor, power] = growth_at(site);
  const double extrapolated =
      std::max<double>(std::pow((digits + estimate_digits) / factor, 1 / power) / estimate_share,
                       fewest_extrapolated_terms);
  const double plain =
      std::max<double>((digits + 3) / plain_digits_per_term(site) + 1, fewest_plain_terms);
  return static_cast<int>(std::ceil(std::min<double>({plain, extrapolated, highest_planned_mmax})));
}

double Planner::digits_at(const Site& site, int mmax) const {
  if (site.xi == 0) return INFINITY;
  const auto [factor, power] = growth_at(site);
  return std::max({factor * std::pow(estimate_share * mmax, power) - estimate_digits,
                   plain_digits_per_term(site) * (mmax - 1) - 3, 0.0});
}

auto Planner::demand_of(const Task& task) const -> Demand {
  const Site& site = task.site;
  const double digits = task.digits + 1;
  // An extrapolation amplifies noise, but with too much of it only falls back to a lower order.
  const auto [factor, power] = growth_at_crossing(site);
  const double amplified =
      std::min(digits + 0.55 * site.mmax * std::exp(-2.5 * std::min(site.angle, 9.0)),
               std::max(digits, 2.2 * factor * std::pow(site.mmax, power) + 6 +
                                    0.7 * std::max(0, site.mmax - 48)));
  // The integrand is larger than the value at both ends of x, and an odd value vanishes at x = 0.
  const double at_large_x = end_power_ * std::max(0.0, decades_below_one(1 - site.x) - 0.3);
  const double at_small_x = std::min(decades_below_one(std::max(site.x, site.xi)), 7.0);
  const double lost =
      at_large_x + 0.25 * at_small_x + (site.is_below() ? decades_below_one(site.x / site.xi) : 0);
  // At a large ξ the terms of high m grow along the contour, and need a finer one.
  const double density = std::max(digits + 6 + 2.5 * costs_.span() + 1.1 * at_large_x +
                                      (site.is_below() ? 0.2 : 0) * at_small_x,
                                  amplified / 1.5 + 9 * to_double(site.xi));
  return {site.mmax,
          density + task.quadrature_margin,
          amplified + lost + task.rounding_margin,
          amplified + lost + task.quadrature_margin,
          site.log_reach,
          -site.log_reach};
}

double Planner::nodes_of(const TowerRun& run, const Demand& demand) const {
  const double reach = 1.3 * static_cast<double>(run.resolution.tail_bits + demand.mmax) /
                       std::max(-demand.reach, 1e-300);
  double nodes = 0;
  for (const Gap& gap : gaps_)
    nodes += Contour(gap, run.resolution.step, demand.depth).nodes_to(reach);
  return nodes;
}

TowerRun Planner::run_for(const Demand& demand) const {
  const auto whole_bits = [](double digits) { return std::lround(bits_per_digit * digits); };
  const bool integrates = request_->scheme.is_integrated() && request_->evolves();
  TowerRun run{{},
               request_->accuracy.bits.value_or((whole_bits(demand.rounding) + 14 + 63) / 64 * 64),
               {Rational(1, std::lround(demand.density)), whole_bits(demand.tail) + 8,
                integrates ? whole_bits(demand.rounding) + 10 : 0}};
  const double nodes = nodes_of(run, demand);
  run.shared = {
      nodes / count_of(gaps_) *
          costs_.of_node(demand.mmax, run.bits, run.resolution.tolerance_bits),
      nodes * costs_.bytes_of_node(demand.mmax, run.bits) + 4e3 * demand.mmax * demand.mmax};
  return run;
}

// The tasks are sorted by length, and cut into the stretches that cost least.
std::vector<TowerRun> Planner::runs_for(std::vector<Task> tasks) const {
  std::ranges::stable_sort(tasks, {}, [](const Task& task) { return task.site.mmax; });
  std::vector<Demand> by_length;
  for (const Task& task : tasks) {
    if (by_length.empty() || by_length.back().mmax != task.site.mmax) by_length.emplace_back();
    by_length.back().include(demand_of(task));
  }
  struct Cut {
    double seconds = INFINITY;
    int start = 0;
    Demand demand{};
  };
  std::vector<Cut> cuts(by_length.size() + 1);
  cuts[0].seconds = 0;
  for (int end = 1; end < count_of(cuts); ++end) {
    Demand demand;
    for (int start = end - 1; start >= 0; --start) {
      demand.include(by_length[start]);
      const double seconds = (start == 0 ? 0 : cost_of_a_cut * (cuts[start].seconds + 0.1)) +
                             run_for(demand).shared.seconds;
      if (seconds < cuts[end].seconds) cuts[end] = {seconds, start, demand};
    }
  }
  std::vector<TowerRun> runs;
  for (int end = count_of(by_length); end > 0; end = cuts[end].start) {
    TowerRun& run = runs.emplace_back(run_for(cuts[end].demand));
    while (!tasks.empty() && tasks.back().site.mmax >= by_length[cuts[end].start].mmax) {
      const Site& site = tasks.back().site;
      run.site_seconds +=
          nodes_of(run, demand_of(tasks.back())) * costs_.of_site_at_node(site, run.bits) +
          count_of(gaps_) * costs_.of_limits(site, run.bits);
      run.tasks.push_back(std::move(tasks.back()));
      tasks.pop_back();
    }
  }
  return runs;
}

}  // namespace gpdref::detail
