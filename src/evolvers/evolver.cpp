#include "gpdref/fast/evolver.hpp"

#include <algorithm>

#include "evolvers/series_evolver.hpp"
#include "evolvers/tower_evolver.hpp"

namespace gpdref::detail {
namespace {

using RoutePointer = std::shared_ptr<const EvolverRoute>;

/// The towers, with the series of degree 200 at the points that are beyond them.
class PatchedEvolver final : public EvolverRoute {
 public:
  PatchedEvolver(RoutePointer towers, const Case& for_series, std::vector<int> patched)
      : EvolverRoute(towers->input),
        towers_(std::move(towers)),
        series_(for_series),
        patched_(std::move(patched)) {}

  [[nodiscard]] int value_count() const override { return towers_->value_count(); }
  [[nodiscard]] std::size_t workspace_size(std::size_t /*batch*/) const override {
    return std::max(towers_->workspace_size(1), patched_.size() + series_.workspace_size(1));
  }
  void evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
              std::span<double> errors, std::span<double> workspace) const override {
    towers_->evolve(inputs, values, errors, workspace);
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      series_.evolve(inputs.subspan(input, 1), workspace.first(patched_.size()), {},
                     workspace.subspan(patched_.size()));
      for (std::size_t i = 0; i < patched_.size(); ++i) {
        values[input * value_count() + patched_[i]] = workspace[i];
        if (!errors.empty()) errors[input * value_count() + patched_[i]] = INFINITY;
      }
    }
  }

 private:
  RoutePointer towers_;
  SeriesEvolver series_;
  /// Where each value of the series goes.
  std::vector<int> patched_;
};

RoutePointer with_series_beyond(std::span<const fast::Point> points, Case request,
                                std::shared_ptr<const TermEvolver> towers) {
  const Positions& beyond = towers->towers().beyond();
  if (beyond.empty()) return towers;
  if (request.skewness.size() > 1 || request.q2.size() > 1 ||
      request.evolved_sectors().size() > 1 || request.required_method() == Method::towers) {
    throw InputError(towers->towers().first_beyond() +
                     "; leave that point out, or give it an Evolver with --nmax");
  }
  request.nmax = 200;
  request.sum = Sum::limit;
  request.x.clear();
  for (const int point : beyond) request.x.push_back(points[point].x);
  std::vector<int> patched;
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    for (const int point : beyond) patched.push_back(parton * count_of(points) + point);
  }
  return std::make_shared<PatchedEvolver>(std::move(towers), request, std::move(patched));
}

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
  return with_series_beyond(
      points, request,
      std::make_shared<TermEvolver>(std::move(terms),
                                    TowerEvolver(request, value_at_x(request), points)));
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
