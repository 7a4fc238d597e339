#include "solver/evolvers/model_route.hpp"

#include <algorithm>

#include "gpdref/case/limits.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {
namespace {

std::vector<fast::Point> without_transfers(std::span<const fast::ModelPoint> points) {
  std::vector<fast::Point> plain;
  plain.reserve(points.size());
  for (const fast::ModelPoint& point : points) plain.push_back({point.x, point.skewness, point.q2});
  return plain;
}

/// In the order of an evolver's values.
std::vector<Estimate> solved_totals(const Case& request, const Observable& observable,
                                    const PointLayout& layout) {
  const Answer answer = solve({request, observable, layout.places});
  const PrecisionScope scope(std::max(answer.bits, 64L));
  std::vector<std::vector<Mixture>> results;
  for (const Rational& scale : request.q2) results.push_back(observable.results(request, scale));
  std::vector<Estimate> totals;
  for (int from_end = observable.totals; from_end > 0; --from_end) {
    for (const auto& [place, scale] : layout.points) {
      const Value value = mixed(*(results[scale].end() - from_end), answer.parts(place, scale, 0));
      totals.push_back({to_double(value), value.rounding.to_double(),
                        (value.truncation + value.quadrature).to_double()});
    }
  }
  return totals;
}

}  // namespace

Case case_at_model_points(const Case& given, std::span<const fast::ModelPoint> points) {
  Case request = case_at_points(given, without_transfers(points));
  if (request.required_method() == Method::series && request.obstacle_to_towers().empty())
    throw InputError("a ModelEvolver works on the towers; leave out --method series");
  request.method = Method::towers;
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &fast::ModelPoint::t);
  request.model.t = steepest_transfer(request, lowest.t, highest.t);
  return request;
}

ModelRoute::ModelRoute(const Case& request, const Observable& observable,
                       std::span<const fast::ModelPoint> points)
    : parameters_(request),
      observable_(observable),
      points_(without_transfers(points)),
      value_count_(observable.totals * count_of(points)) {
  for (int i = 0; i < count_of(points); ++i)
    points_by_transfer_[to_double(points[i].t)].push_back(i);
  const PointLayout layout(request, points_);
  if (parameters_.outer_case()) towers_.emplace(*parameters_.outer_case(), observable, points_);
  if (towers_) towers_->require_contours("leave that point out, and take it from evolve");
  for (const Case& inner : parameters_.inner_cases())
    of_inner_cases_.push_back(solved_totals(inner, observable, layout));
}

void ModelRoute::add_inner_waves(std::span<const double> numbers, double t,
                                 std::span<const int> points, const EvolverValues& sums) const {
  for (int inner = 0; inner < count_of(of_inner_cases_); ++inner) {
    const double factor = parameters_.inner_factor(inner, numbers, t);
    for (const int point : points) {
      for (int i = point; i < value_count_; i += count_of(points_)) {
        Estimate share;
        share.add(of_inner_cases_[inner][i], factor);
        sums.add(i, share);
      }
    }
  }
}

void ModelRoute::solve_again(std::span<const double> numbers, double t, const Positions& points,
                             const Accuracy& accuracy, const EvolverValues& sums) const {
  std::vector<fast::Point> chosen;
  for (const int point : points) chosen.push_back(points_[point]);
  Case request = case_at_points(parameters_.outer_case_at(numbers, t), chosen);
  request.accuracy = accuracy;
  if (observable_.is_value()) request.method = Method::automatic;
  std::vector<Estimate> totals;
  try {
    totals = solved_totals(request, observable_, PointLayout(request, chosen));
  } catch (const InputError&) {
    return;  // A fit may step past the limits of a model's file.
  }
  std::vector<double> values(value_count_);
  std::vector<double> errors(value_count_);
  const EvolverValues again{values, errors};
  add_inner_waves(numbers, t, points, again);
  // These routes take the parameters as exact, but they were rounded to double.
  const double rounding = 1e3 * DBL_EPSILON * parameters_.input_at(numbers, t).cancellation();
  for (int i = 0; i < count_of(totals); ++i) {
    const int position = i / count_of(points) * count_of(points_) + points[i % points.size()];
    totals[i].rounding += rounding * std::abs(totals[i].value);
    again.add(position, totals[i]);
    if (errors[position] >= sums.errors[position]) continue;
    sums.values[position] = values[position];
    sums.errors[position] = errors[position];
  }
}

fast::ModelEvolver::Estimates ModelRoute::evaluate(const fast::Parameters& changed) const {
  constexpr int digits_of_second_route = 4;
  const std::vector<double> numbers = parameters_.with(changed);
  fast::ModelEvolver::Estimates all{std::vector<double>(value_count_),
                                    std::vector<double>(value_count_)};
  const EvolverValues sums{all.values, all.errors};
  for (const auto& [t, points] : points_by_transfer_) add_inner_waves(numbers, t, points, sums);
  if (!towers_) return all;

  std::vector<ListedInput> listed;
  listed.reserve(points_by_transfer_.size());  // so that none moves
  std::vector<InputAtPoints> inputs;
  inputs.reserve(points_by_transfer_.size());
  for (const auto& [t, points] : points_by_transfer_)
    inputs.push_back({&listed.emplace_back(parameters_.input_at(numbers, t)), points});
  std::vector<double> workspace(towers_->workspace_size());
  towers_->evaluate(inputs, sums, workspace, [&](int input, const auto& is_known) {
    auto [t, unknown] =
        std::pair<double, Positions>(*std::next(points_by_transfer_.begin(), input));
    for (const Arithmetic arithmetic : {Arithmetic::fast, Arithmetic::mpfr}) {
      std::erase_if(unknown, is_known);
      if (unknown.empty()) break;
      const double seconds = limits::default_seconds / count_of(inputs);
      solve_again(numbers, t, unknown, {arithmetic, digits_of_second_route, {}, seconds}, sums);
    }
  });
  return all;
}

}  // namespace gpdref::detail
