#include "towers/plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "case/tower_evolution.hpp"
#include "case/work.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

constexpr double bits_per_digit = 3.33;
constexpr int highest_planned_mmax = 100000;
/// A run of its own must save more than it seems to cost, so that most tables need only one.
constexpr double cost_of_a_cut = 1.5;
constexpr double seconds_of_a_cut = 0.1;
/// The nodes fall more slowly at first than their power says.
constexpr double spare_reach = 1.3;

long whole_bits(double digits) { return std::lround(bits_per_digit * digits); }

/// The share of the support that lies above ξ, which stays positive.
double room_above(const TowerPoint& point) { return to_double(1 - point.xi / point.end) + 1e-6; }

double plain_digits_per_term(const TowerPoint& point) {
  return point.is_below() || point.angle < rules::plain_sum.least_angle
             ? 0
             : rules::plain_sum.rate * point.angle / std::log(10);
}

double decades_below_one(const Rational& x) {
  return x == 0 ? 0 : std::max(0.0, -upper(x).log10());
}

double seconds_per_product(const Case& request, long bits) {
  const auto [of_two_limbs, fixed, per_limb, power] = rules::product;
  return (is_wide(request, bits) ? rules::share_of_wide_product : 1) *
         (bits <= 128 ? of_two_limbs
                      : fixed + per_limb * std::pow(static_cast<double>(bits) / 64, power));
}

}  // namespace

std::vector<Task> tasks_of(const std::vector<TowerRun>& runs) {
  std::vector<Task> tasks;
  for (const TowerRun& run : runs) tasks.insert(tasks.end(), run.tasks.begin(), run.tasks.end());
  return tasks;
}

double shared_seconds(const std::vector<TowerRun>& runs) {
  double seconds = 0;
  for (const TowerRun& run : runs) seconds += run.shared.seconds;
  return seconds;
}

Cost cost_of(const std::vector<TowerRun>& runs) {
  Cost cost;
  for (const TowerRun& run : runs)
    cost = {cost.seconds + run.shared.seconds + run.point_seconds,
            std::max(cost.bytes, run.shared.bytes)};
  return cost;
}

/// What some tasks need of one run.
struct Planner::Demand {
  int mmax = 0;
  /// The nodes for each unit of t.
  double density = rules::density.least;
  /// The digits of rounding, which the `exact` integration shares, and of the end of the contour.
  double rounding = 0;
  double tail = 0;
  /// The largest TowerPoint::log_reach, and minus the smallest.
  double reach = -std::numeric_limits<double>::infinity();
  double depth = 0;
  /// The digits of the `exact` integration where its remainder is smooth.
  double integration = 0;
  bool meets_poles = false;

  void include(const Demand& other) {
    *this = {std::max(mmax, other.mmax),
             std::max(density, other.density),
             std::max(rounding, other.rounding),
             std::max(tail, other.tail),
             std::max(reach, other.reach),
             std::max(depth, other.depth),
             std::max(integration, other.integration),
             meets_poles || other.meets_poles};
  }
};

Planner::Planner(const Case& request, const Observable& observable)
    : request_(&request),
      span_(coupling_span(request)),
      stages_(request.evolves() ? 1 + crossings(request) : 0),
      input_terms_(input_traits(request).terms),
      observable_(&observable),
      steepest_(steepest_power(request)) {
  for (const int sigma : signatures_of(request))
    gaps_.push_back({gap_of(request, sigma, false), gap_of(request, sigma, true)});
  for (const Sector sector : request.evolved_sectors()) {
    channels_ += std::pow(request.channel_of(sector).partons(), 2);
    for (int parton = 0; parton < 2; ++parton) {
      const double power = input_traits(request, {sector}, {parton}).powers.at_one;
      if (power == no_power) continue;
      end_power_ = std::max(end_power_, power + rules::loss.power_per_span * span_);
    }
  }
}

rules::Growth Planner::growth_at_crossing(const TowerPoint& point) const {
  const bool has_logarithms = request_->evolves() && !request_->scheme.is_leading();
  rules::Growth rule = has_logarithms ? rules::at_crossing_with_logarithms : rules::at_crossing;
  rule.factor *= std::pow(room_above(point), rule.of_skewness);
  return rule;
}

rules::Growth Planner::growth_at(const TowerPoint& point) const {
  const double share =
      point.is_singular_at_zero && point.x <= point.xi ? rules::share_with_no_profile : 1;
  if (point.x == point.xi) {
    rules::Growth rule = growth_at_crossing(point);
    rule.factor *= share * observable_->at_crossing.share_of_digits;
    return rule;
  }
  rules::Growth rule = point.is_below() ? rules::below_crossing : rules::above_crossing;
  rule.factor = share *
                std::max(rule.factor * std::pow(point.slowest_angle(), rule.of_angle),
                         rules::extrapolation.least_factor) *
                std::pow(room_above(point), rule.of_skewness);
  return rule;
}

int Planner::mmax_for(const TowerPoint& point, double digits) const {
  using rules::extrapolation;
  using rules::plain_sum;
  if (point.last_term) return *point.last_term;
  const rules::Growth growth = growth_at(point);
  const double extrapolated = std::max<double>(
      std::pow((digits + extrapolation.safety) / growth.factor, 1 / growth.of_terms) /
          extrapolation.share_of_terms,
      extrapolation.fewest_terms);
  const double plain = std::max<double>(
      (digits + plain_sum.safety) / plain_digits_per_term(point) + 1, plain_sum.fewest_terms);
  return point.first_smooth_term +
         static_cast<int>(std::ceil(std::min<double>({plain, extrapolated, highest_planned_mmax})));
}

double Planner::digits_at(const TowerPoint& point, int mmax) const {
  using rules::extrapolation;
  if (point.last_term && mmax >= *point.last_term) return INFINITY;
  if (point.is_blind_with(mmax)) return 0;
  const rules::Growth growth = growth_at(point);
  mmax = std::max(mmax - point.first_smooth_term, 0);
  return std::max({growth.factor * std::pow(extrapolation.share_of_terms * mmax, growth.of_terms) -
                       extrapolation.safety,
                   plain_digits_per_term(point) * (mmax - 1) - rules::plain_sum.safety, 0.0});
}

// The digits that were measured take the place of the rule's factor.
double Planner::lengthening(const TowerPoint& point, double reached, double digits) const {
  const double safety = 2 * rules::extrapolation.safety;
  return std::pow((digits + safety) / std::max(reached + safety, 1.0),
                  1 / growth_at_crossing(point).of_terms);
}

auto Planner::demand_of(const Task& task) const -> Demand {
  using rules::loss;
  using rules::noise;
  const TowerPoint& point = task.point;
  const double digits = task.digits + 1;
  const rules::Growth growth = growth_at_crossing(point);
  const double most_amplified =
      noise.most_per_digit * growth.factor * std::pow(point.mmax, growth.of_terms) +
      noise.most_beyond;
  const double amplified =
      std::min(digits + noise.per_term * point.mmax *
                            std::exp(-noise.fall_with_angle * point.slowest_angle()),
               std::max(digits, most_amplified));
  const double at_large_x =
      end_power_ * std::max(0.0, decades_below_one(point.end - point.x) - loss.free_decades);
  const double at_small_x =
      std::min(decades_below_one(std::max(point.x, point.xi)), loss.most_small_decades);
  // An odd value vanishes at x = 0.
  const double lost = at_large_x + loss.per_small_decade * at_small_x +
                      (point.is_below() ? decades_below_one(point.x / point.xi) : 0);
  const auto& rule = rules::density;
  const double density =
      std::max((has_steep_poles(*request_) ? rule.for_steep_poles : 1) * digits + rule.fixed +
                   rule.per_span * span_ + rule.per_loss_at_large_x * at_large_x +
                   (point.is_below() ? rule.per_small_decade : 0) * at_small_x,
               amplified / rule.digits_of_noise_per_node + rule.per_skewness * to_double(point.xi));
  const double for_strip =
      (bits_per_digit * (digits + lost) + growth_across_strip(steepest_, point.log_reach)) /
      Contour::bits_per_density();
  return {
      point.mmax,
      std::max(density, for_strip) + task.quadrature_margin,
      amplified + lost + task.rounding_margin,
      amplified + lost + task.quadrature_margin,
      point.log_reach,
      -point.log_reach,
      std::max<double>(
          std::lerp(digits, amplified, noise.share_if_smooth),
          std::min<double>(request_->shown_digits(), task.digits + noise.unforeseen_digits) + 1) +
          lost + task.rounding_margin,
      has_poles(*observable_, point.is_below())};
}

double Planner::nodes_of(const TowerRun& run, const Demand& demand) const {
  const double reach = spare_reach * static_cast<double>(run.resolution.tail_bits + demand.mmax) /
                       std::max(-demand.reach, 1e-300);
  double nodes = 0;
  for (const auto& [wide, narrow] : gaps_) {
    nodes += Contour(run.resolution.meets_poles ? narrow : wide, run.resolution.step, demand.depth)
                 .nodes_to(reach);
  }
  return nodes;
}

long Planner::bits_for(const Demand& demand) const {
  constexpr long limb = WideComplex::limb_bits;
  return request_->accuracy.bits.value_or(
      (whole_bits(demand.rounding) + rules::guard_bits.rounding + limb - 1) / limb * limb);
}

double Planner::products_at_node(int mmax, long tolerance_bits) const {
  using rules::first_guess;
  const double rows = mmax + first_guess.fixed_rows;
  const double legs = stages_ == 0 ? 0 : count_of(request_->q2) + stages_ - 1;
  const double of_one_loop = rows * (first_guess.per_input_term * input_terms_ +
                                     first_guess.per_leg * channels_ * std::max(legs, 0.5));
  if (!request_->scheme.needs_two_loops()) return of_one_loop;
  const double pairs = channels_ * (mmax + 1) * (mmax + first_guess.rows_of_pairs);
  const double taylor_terms = (span_ + legs / 2) * static_cast<double>(tolerance_bits + 45) / 4;
  return of_one_loop +
         pairs * (first_guess.per_pair * stages_ +
                  (tolerance_bits > 0 ? first_guess.per_taylor_term * taylor_terms : legs));
}

double Planner::products_at_point(const Task& task, double nodes) const {
  using rules::first_guess;
  const TowerPoint& point = task.point;
  const auto bits = static_cast<double>(task.bits);
  const double values = count_of(request_->q2) * count_of(observable_->parts);
  // The recurrence of the partial waves starts this far up, or else from Arb's ₂F₁.
  const double steps = point.xi == 0 || point.x == point.xi ? 0 : bits / point.angle;
  const double start =
      steps < first_guess.most_steps ? steps + first_guess.fixed_steps : 1.5 * bits * bits;
  return nodes * (point.is_below() ? 2 : 1) * (start + (8 + 2 * values) * point.mmax) +
         count_of(gaps_) * values * (point.mmax + 30) * point.mmax * point.mmax * 0.4;
}

TowerRun Planner::run_for(const Demand& demand) const {
  const bool integrates = request_->scheme.is_integrated() && request_->evolves();
  TowerRun run{
      {},
      bits_for(demand),
      {Rational(1, std::lround(demand.density)), whole_bits(demand.tail) + rules::guard_bits.tail}};
  run.resolution.meets_poles = demand.meets_poles;
  if (integrates)
    run.resolution.tolerance_bits =
        rules::guard_bits.integration +
        whole_bits(is_wide(*request_, run.bits) ? demand.integration : demand.rounding);
  run.nodes = nodes_of(run, demand);
  const double bytes_per_row =
      run.nodes * (demand.mmax + 1) * (200 + static_cast<double>(run.bits) / 4);
  run.bytes_per_transfer = 4 * count_of(request_->q2) * bytes_per_row;
  run.shared = {run.nodes / count_of(gaps_) *
                    products_at_node(demand.mmax, run.resolution.tolerance_bits) *
                    seconds_per_product(*request_, run.bits),
                count_of(observable_->parts) * run.bytes_per_transfer + 25 * bytes_per_row +
                    4e3 * demand.mmax * demand.mmax};
  return run;
}

// The tasks are sorted by length, and cut into the stretches that cost least.
std::vector<TowerRun> Planner::runs_for(std::vector<Task> tasks) const {
  std::ranges::stable_sort(tasks, {}, [](const Task& task) { return task.point.mmax; });
  std::vector<Demand> by_length;
  for (const Task& task : tasks) {
    if (by_length.empty() || by_length.back().mmax != task.point.mmax) by_length.emplace_back();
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
      const double seconds =
          (start == 0 ? 0 : cost_of_a_cut * (cuts[start].seconds + seconds_of_a_cut)) +
          run_for(demand).shared.seconds;
      if (seconds < cuts[end].seconds) cuts[end] = {seconds, start, demand};
    }
  }
  std::vector<TowerRun> runs;
  for (int end = count_of(by_length); end > 0; end = cuts[end].start) {
    TowerRun& run = runs.emplace_back(run_for(cuts[end].demand));
    while (!tasks.empty() && tasks.back().point.mmax >= by_length[cuts[end].start].mmax) {
      // A sum is often better than expected, so it gets the bits for all digits that are shown.
      Task shown = tasks.back();
      shown.digits = std::max<double>(shown.digits, request_->shown_digits());
      tasks.back().bits = std::min(run.bits, bits_for(demand_of(shown)));
      run.point_seconds += products_at_point(tasks.back(), nodes_of(run, demand_of(tasks.back()))) *
                           seconds_per_product(*request_, tasks.back().bits);
      run.tasks.push_back(std::move(tasks.back()));
      tasks.pop_back();
    }
  }
  return runs;
}

}  // namespace gpdref::detail
