#include "gpdref/fast/evolver.hpp"

#include "solver/evolvers/term_evolver.hpp"

namespace gpdref::detail {
namespace {

using RoutePointer = std::shared_ptr<const EvolverRoute>;

RoutePointer route_for(const Case& given, std::span<const fast::Point> points) {
  Case request = case_at_points(given, points);
  if (request.required_method() == Method::series) {
    for (const fast::Point& point : points) request.x.push_back(point.x);
    return std::make_shared<SeriesEvolver>(request);
  }
  static_cast<void>(PointLayout(request, points));
  // With one skewness the terms are those that the series takes.
  TermList terms(request,
                 request.skewness_of(request.skewness.size() == 1 ? request.skewness[0] : 0));
  auto route = std::make_shared<TermEvolver>(std::move(terms),
                                             TowerEvolver(request, value_at_x(request), points));
  route->serve_points_beyond(request, points);
  return route;
}

RoutePointer route_for(const Case& request) {
  if (request.nmax && request.ratio.empty()) return std::make_shared<SeriesEvolver>(request);
  Case checked = request;
  checked.accuracy = {Arithmetic::fast, {}, {}};
  validate(checked);
  const double count = 1.0 * count_of(request.skewness) * count_of(request.q2) * request.x_count();
  require_affordable({1e-5 * count, 1e3 * count});
  std::vector<fast::Point> points;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      for (const Rational& x : request.x_at(skewness)) points.push_back({x, skewness, q2});
    }
  }
  return route_for(request, points);
}

}  // namespace
}  // namespace gpdref::detail

namespace gpdref::fast {

Evolver::Evolver(const Case& request) : route_(gpdref::detail::route_for(request)) {}

Evolver::Evolver(const Case& request, std::span<const Point> points)
    : route_(gpdref::detail::route_for(request, points)) {}

Evolver::Evolver(std::shared_ptr<const gpdref::detail::EvolverRoute> route)
    : route_(std::move(route)) {}

const std::vector<Term>& Evolver::terms() const { return route_->input.terms; }

const std::vector<std::string>& Evolver::components() const { return route_->input.components; }

int Evolver::value_count() const { return route_->value_count(); }

std::vector<double> Evolver::workspace(int batch) const {
  return std::vector<double>(route_->workspace_size(batch));
}

void Evolver::evolve(std::span<const std::vector<Term>> inputs, std::span<double> values,
                     std::span<double> workspace) const {
  evolve(inputs, values, {}, workspace);
}

void Evolver::evolve(std::span<const std::vector<Term>> inputs, std::span<double> values,
                     std::span<double> errors, std::span<double> workspace) const {
  if (workspace.size() < route_->workspace_size(inputs.size()))
    throw std::invalid_argument("the workspace is too small for this batch");
  if (values.size() != inputs.size() * value_count() ||
      (!errors.empty() && errors.size() != values.size()))
    throw std::invalid_argument(
        "the values and any errors need value_count() entries for each input");
  route_->evolve(inputs, values, errors, workspace);
}

}  // namespace gpdref::fast
