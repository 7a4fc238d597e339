#include "gpdref/evolvers/model_evolver.hpp"

#include <fmt/format.h>

#include "evolvers/model_route.hpp"
#include "evolvers/point_layout.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {
namespace {

AllPointSums distribution_sums(const Case& request, const std::vector<fast::Point>& points,
                               const Leeway& leeway) {
  const PointLayout layout(request, points);
  if (!layout.beyond.empty()) {
    const fast::Point& first = points[layout.beyond[0]];
    throw InputError(
        fmt::format("the towers in double do not reach x = {} at {} = {}; leave that point out, "
                    "and take it from evolve",
                    to_double(first.x), request.skewness_name(), to_double(first.skewness)));
  }
  return {recipe_sums(
      request, layout.sites, leeway,
      [&](const FastTowers& towers) { return layout.recipe(towers, request); }, count_of(points))};
}

/// By parton and point.
std::vector<Value> values_at_points(const Case& request, const std::vector<fast::Point>& points) {
  std::vector<Place> places;
  places.reserve(points.size());
  for (const fast::Point& point : points) places.push_back({point.skewness, point.x});
  const std::vector<Value> all = solve(request, places).values;
  const int partons = request.channel().partons();
  std::vector<Value> values;
  for (int i = 0; i < partons * count_of(points); ++i) {
    const long point = i % count_of(points);
    const auto scale = std::ranges::find(request.q2, points[point].q2) - request.q2.begin();
    values.push_back(
        all[point * values_per_place(request) + scale * partons + i / count_of(points)]);
  }
  return values;
}

}  // namespace
}  // namespace gpdref::detail

namespace gpdref::fast {

std::vector<ModelPoint> model_points(const Case& request, const std::vector<Rational>& transfers) {
  const std::vector<Rational> all_t = transfers.empty() ? std::vector{request.model.t} : transfers;
  const std::vector<Rational> all_x = request.x.empty() ? std::vector{Rational()} : request.x;
  const double count =
      1.0 * count_of(request.skewness) * count_of(request.q2) * count_of(all_t) * count_of(all_x);
  require_affordable({1e-5 * count, 1e3 * count});
  std::vector<ModelPoint> points;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      for (int i = 0; i < count_of(all_t) * count_of(all_x); ++i)
        points.push_back({all_x[i % all_x.size()], skewness, q2, all_t[i / all_x.size()]});
    }
  }
  return points;
}

ModelEvolver::ModelEvolver(const Case& request, std::span<const ModelPoint> points) {
  using namespace gpdref::detail;
  std::vector<Point> plain;
  for (const ModelPoint& point : points) plain.push_back({point.x, point.skewness, point.q2});
  const Case prepared = case_for_points(request, points);
  static_cast<void>(PointLayout(prepared, plain));
  route_ = std::make_shared<ModelRoute>(
      prepared, points, request.channel().partons(),
      [plain](const Case& generic, const Leeway& leeway) {
        return distribution_sums(generic, plain, leeway);
      },
      [&](const Case& d_term) { return values_at_points(d_term, plain); });
}

Parameters ModelEvolver::parameters() const { return route_->parameters().named(); }

std::vector<double> ModelEvolver::operator()(const Parameters& changed) const {
  std::vector<double> values;
  for (const gpdref::detail::Estimate& estimate : route_->evaluate(changed, false))
    values.push_back(estimate.value);
  return values;
}

ModelEvolver::Estimates ModelEvolver::with_errors(const Parameters& changed) const {
  Estimates all;
  for (const gpdref::detail::Estimate& estimate : route_->evaluate(changed, true)) {
    all.values.push_back(estimate.value);
    all.errors.push_back(std::isnan(estimate.value + estimate.error()) ? INFINITY
                                                                       : estimate.error());
  }
  return all;
}

}  // namespace gpdref::fast
