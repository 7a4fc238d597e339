#include "solver/evolvers/tower_evolver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

/// The room that the contours leave for a fit to steepen its input at either end.
Leeway room_for_fits() { return {.margin = {1, 10}, .steeper = 8}; }

/// The factor of each part of a summand in each total, by scale, total and part.
std::vector<std::vector<std::vector<double>>> totals_from(const Summand& summand,
                                                          const Case& request,
                                                          const Observable& observable) {
  const PrecisionScope scope(64);
  std::vector<std::vector<std::vector<double>>> by_scale;
  for (const Rational& scale : request.q2) {
    const std::vector<Mixture> results = observable.results(request, scale);
    auto& totals = by_scale.emplace_back();
    for (const Mixture& mixture : std::span(results).last(observable.totals)) {
      std::vector<double>& factors = totals.emplace_back(mixture.size());
      for (int part = 0; part < count_of(mixture); ++part)
        factors[part] = summand.gives[part] ? to_double(mixture[part]) : 0;
    }
  }
  return by_scale;
}

/// Renumbers the points for a sorted subset of their places. Those outside it get −1.
std::vector<PointIndex> among(const Positions& places, std::vector<PointIndex> points) {
  for (PointIndex& point : points) {
    const auto found = std::ranges::lower_bound(places, point.place);
    point.place = found != places.end() && *found == point.place
                      ? static_cast<int>(found - places.begin())
                      : -1;
  }
  return points;
}

}  // namespace

Case case_at_points(Case request, std::span<const fast::Point> points) {
  if (points.empty()) throw InputError("an evolver has no points; give at least one");
  request.accuracy = {Arithmetic::fast, {}, {}};
  request.x.clear();
  request.ratio.clear();
  request.skewness.clear();
  request.q2.clear();
  for (const fast::Point& point : points) {
    position_among(request.skewness, point.skewness);
    position_among(request.q2, point.q2);
  }
  return request;
}

std::vector<fast::Point> without_transfers(std::span<const fast::ModelPoint> points) {
  std::vector<fast::Point> plain;
  plain.reserve(points.size());
  for (const fast::ModelPoint& point : points) plain.push_back({point.x, point.skewness, point.q2});
  return plain;
}

PointLayout::PointLayout(const Case& request, std::span<const fast::Point> given) {
  std::map<Rational, std::map<Rational, int>> by_skewness;
  for (const fast::Point& point : given) {
    const auto [entry, is_new] = by_skewness[point.skewness].try_emplace(point.x, count_of(places));
    if (is_new) places.push_back({point.skewness, point.x});
    points.push_back({entry->second, static_cast<int>(std::ranges::find(request.q2, point.q2) -
                                                      request.q2.begin())});
  }
  // The support of x depends on the skewness, so each is checked with the ends of its own points.
  Case checked = request;
  for (const auto& [skewness, by_x] : by_skewness) {
    checked.skewness = {skewness};
    checked.x = {by_x.begin()->first, by_x.rbegin()->first};
    validate(checked);
  }
}

TowerEvolver::TowerEvolver(Case request, Observable observable, std::span<const fast::Point> points)
    : request_(std::move(request)),
      observable_(std::move(observable)),
      layout_(request_, points),
      sorted_(request_, layout_.places),
      signatures_(signatures_of(request_)),
      steepest_(input_traits(request_).steepest()) {
  for (const PointIndex& point : among(sorted_.beyond_towers, layout_.points)) {
    const int position = count_of(is_unreached_);
    is_unreached_.push_back(point.place >= 0);
    const auto vanishes = [&](const ObservablePart& part) {
      return vanishes_beyond_towers(request_, layout_.places[layout_.points[position].place],
                                    part.parton);
    };
    if (point.place >= 0 && !std::ranges::all_of(observable_.parts, vanishes))
      beyond_.push_back(position);
  }
  sums_ = sums_with(room_for_fits());
}

void TowerEvolver::require_contours(std::string_view advice) const {
  Case any_length = request_;
  any_length.sum = Sum::partial;
  for (const int point : beyond_) {
    const KinematicPoint& place = layout_.places[layout_.points[point].place];
    if (SortedPlaces(any_length, {&place, 1}).beyond_towers.empty()) continue;
    throw InputError(fmt::format("the towers in double do not reach x = {} at {} = {}; {}",
                                 to_double(place.x), request_.skewness_name(),
                                 to_double(place.skewness), advice));
  }
}

long TowerEvolver::workspace_for(const AllSums& all) {
  long size = 0;
  for (const auto& sums : all) size = std::max(size, sums->workspace_size());
  return size;
}

auto TowerEvolver::sums_with(const Leeway& leeway) const -> AllSums {
  AllSums all;
  for (const Summand& summand : summands_of(request_, observable_)) {
    for (const auto& [served, make] :
         {std::pair(&sorted_.extrapolated, &extrapolated_sums), {&sorted_.folded, &folded_sums}}) {
      if (served->points.empty()) continue;
      all.push_back(
          make({&summand.request, &observable_, served, among(served->positions, layout_.points),
                totals_from(summand, request_, observable_), leeway}));
    }
  }
  return all;
}

std::optional<Leeway> TowerEvolver::leeway_needed(std::span<const InputAtPoints> inputs) const {
  double steeper = 0;
  std::optional<double> unpassed;
  for (const InputAtPoints& each : inputs) {
    steeper = std::max(steeper, each.input->steepest() - steepest_);
    for (const int sigma : signatures_) {
      const double pole = each.input->rightmost_pole(sigma);
      if (!std::ranges::all_of(sums_, [&](const auto& sums) { return sums->passes(sigma, pole); }))
        unpassed = std::max(unpassed.value_or(pole), pole);
    }
  }
  static const Leeway usual = room_for_fits();
  if (!unpassed && steeper <= usual.steeper) return std::nullopt;
  return Leeway{unpassed ? Rational::from_double(*unpassed) : usual.pole, usual.margin,
                std::max(steeper, usual.steeper)};
}

void TowerEvolver::add(std::span<const InputAtPoints> inputs, const EvolverValues& sums,
                       std::span<double> workspace) const {
  if (const std::optional<Leeway> leeway = leeway_needed(inputs)) {
    const AllSums wider = sums_with(*leeway);
    std::vector<double> space(workspace_for(wider));
    for (const auto& each : wider) each->add(inputs, sums, space);
  } else {
    for (const auto& each : sums_) each->add(inputs, sums, workspace);
  }
  if (sorted_.beyond_towers.empty()) return;
  for (const InputAtPoints& each : inputs) {
    const bool vanishes_at_ends = each.input->vanishes_at_ends();
    for (const int point : each.points) {
      if (vanishes_at_ends && !std::ranges::binary_search(beyond_, point)) continue;
      for (long i = point; is_unreached_[point] && i < value_count(); i += point_count())
        sums.add(i, {.truncation = INFINITY});
    }
  }
}

// A value is known if it is good to 1%, or its error is nothing beside the input, as at a zero of
// the distribution. The real and the imaginary part of a form factor are both measured against
// the larger of the two.
bool TowerEvolver::is_known(const EvolverValues& sums, long position, const FitInput& input) const {
  constexpr double share_of_value = 1e-2;
  constexpr double share_of_input = 1e-6;
  const auto is_small_beside = [&](long at) {
    return sums.errors[position] <= share_of_value * (std::abs(sums.values[at]) - sums.errors[at]);
  };
  return is_small_beside(position) ||
         (!observable_.is_value() && is_small_beside((position + point_count()) % value_count())) ||
         sums.errors[position] <= share_of_input * input.size_of_moments();
}

void TowerEvolver::evaluate(std::span<const InputAtPoints> inputs, const EvolverValues& sums,
                            std::span<double> workspace, const SecondRoute& second_route) const {
  add(inputs, sums, workspace);
  for (const InputAtPoints& each : inputs) {
    const auto is_known_point = [&](int point) {
      for (long i = point; i < value_count(); i += point_count()) {
        if (!is_known(sums, i, *each.input)) return false;
      }
      return true;
    };
    if (std::ranges::all_of(each.points, is_known_point)) continue;
    second_route(static_cast<int>(&each - inputs.data()), std::ref(is_known_point));
    for (const int point : each.points) {
      for (long i = point; i < value_count(); i += point_count()) {
        if (is_known(sums, i, *each.input)) continue;
        sums.errors[i] = std::fmin(sums.errors[i] + std::abs(sums.values[i]), INFINITY);
        sums.values[i] = NAN;
      }
    }
  }
}

}  // namespace gpdref::detail
