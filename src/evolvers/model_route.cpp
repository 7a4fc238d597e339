#include "evolvers/model_route.hpp"

#include <algorithm>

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
      point_count_(count_of(points)),
      value_count_(observable.totals * count_of(points)) {
  for (int i = 0; i < count_of(points); ++i)
    points_by_transfer_[to_double(points[i].t)].push_back(i);
  const std::vector<fast::Point> plain = without_transfers(points);
  const PointLayout layout(request, plain);
  if (parameters_.outer_case()) towers_.emplace(*parameters_.outer_case(), observable, plain);
  if (towers_ && !towers_->beyond().empty())
    throw InputError(towers_->first_beyond() + "; leave that point out, and take it from evolve");
  for (const Case& inner : parameters_.inner_cases())
    of_inner_cases_.push_back(solved_totals(inner, observable, layout));
}

fast::ModelEvolver::Estimates ModelRoute::evaluate(const fast::Parameters& changed,
                                                   bool with_errors) const {
  const std::vector<double> numbers = parameters_.with(changed);
  fast::ModelEvolver::Estimates all{std::vector<double>(value_count_),
                                    std::vector<double>(value_count_)};
  const EvolverValues sums{all.values, all.errors, with_errors};
  if (towers_) {
    std::vector<ListedInput> listed;
    listed.reserve(points_by_transfer_.size());  // so that none moves
    std::vector<InputAtPoints> inputs;
    inputs.reserve(points_by_transfer_.size());
    for (const auto& [t, points] : points_by_transfer_)
      inputs.push_back({&listed.emplace_back(parameters_.input_at(numbers, t)), points});
    std::vector<double> workspace(towers_->workspace_size());
    towers_->add(inputs, sums, workspace);
  }
  for (int inner = 0; inner < count_of(of_inner_cases_); ++inner) {
    for (const auto& [t, points] : points_by_transfer_) {
      const double factor = parameters_.inner_factor(inner, numbers, t);
      for (const int point : points) {
        for (int i = point; i < value_count_; i += point_count_) {
          Estimate share;
          share.add(of_inner_cases_[inner][i], factor);
          sums.add(i, share);
        }
      }
    }
  }
  if (!with_errors &&
      std::ranges::any_of(all.errors, [](double error) { return std::isinf(error); })) {
    throw InputError(
        "these parameters make a value infinite, as a small profile or p does at x = xi; keep them "
        "from that, or call with_errors to see which");
  }
  return all;
}

}  // namespace gpdref::detail
