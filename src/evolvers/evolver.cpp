#include "gpdref/fast/evolver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "evolvers/point_layout.hpp"
#include "evolvers/series_evolver.hpp"
#include "evolvers/tower_evolver.hpp"
#include "towers/tower_values.hpp"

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

RoutePointer with_series_at(const std::vector<int>& beyond, std::span<const fast::Point> points,
                            Case request, RoutePointer towers) {
  if (request.skewness.size() > 1 || request.q2.size() > 1 ||
      request.evolved_sectors().size() > 1 || request.required_method() == Method::towers) {
    const fast::Point& first = points[beyond[0]];
    throw InputError(
        fmt::format("the towers in double do not reach x = {} at {} = {}; leave that point out, or "
                    "give it an Evolver with --nmax",
                    to_double(first.x), request.skewness_name(), to_double(first.skewness)));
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

RoutePointer route_for(Case request, std::span<const fast::Point> points) {
  if (points.empty()) throw InputError("an Evolver has no points; give at least one");
  request.accuracy = {Arithmetic::fast, {}, {}};
  request.x.clear();
  request.skewness.clear();
  request.q2.clear();
  for (const fast::Point& point : points) {
    request.x.push_back(point.x);
    position_among(request.skewness, point.skewness);
    position_among(request.q2, point.q2);
  }
  if (request.required_method() == Method::series) return std::make_shared<SeriesEvolver>(request);
  request.x.clear();
  const PointLayout layout(request, points);
  // With one skewness the terms are those that the series takes.
  const Skewness of_terms =
      request.skewness_of(request.skewness.size() == 1 ? request.skewness[0] : 0);
  RoutePointer towers = std::make_shared<TowerEvolver>(
      request, TermList(request, of_terms), layout.sites,
      [request, layout](const FastTowers& built) { return layout.recipe(built, request); });
  return layout.beyond.empty() ? towers : with_series_at(layout.beyond, points, request, towers);
}

RoutePointer route_for(const Case& request) {
  if (request.nmax) return std::make_shared<SeriesEvolver>(request);
  Case checked = request;
  checked.accuracy = {Arithmetic::fast, {}, {}};
  validate(checked);
  const double count =
      1.0 * count_of(request.skewness) * count_of(request.q2) * count_of(request.x);
  require_affordable({1e-5 * count, 1e3 * count});
  std::vector<fast::Point> points;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      for (const Rational& x : request.x) points.push_back({x, skewness, q2});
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
