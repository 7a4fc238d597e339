#include "gpdref/compton/evolver.hpp"

#include <algorithm>
#include <numeric>

#include "solver/compton_case.hpp"
#include "solver/evolvers/term_list.hpp"
#include "solver/evolvers/tower_evolver.hpp"

namespace gpdref::detail {

using TermInputs = std::span<const std::vector<fast::Term>>;

/// The series in double as three matrices: from terms to moments, the evolution, and the sum.
struct SeriesMatrices {
  SeriesMatrices(const Case& request, const fast::Layout& layout, const Skewness& skewness)
      : moments(layout, skewness, request.input(skewness)),
        evolution(fast::evolution_operator(request)),
        summation(fast::summation(request)) {}

  [[nodiscard]] std::size_t workspace_size(std::size_t batch) const {
    return batch * (2 * evolution.rows() + moments.scratch_size());
  }
  void evolve(TermInputs inputs, std::span<double> values, std::span<double> workspace) const {
    const std::size_t size = inputs.size() * evolution.rows();
    moments.apply(inputs, workspace.first(size), workspace.subspan(2 * size));
    evolution.apply(workspace.first(size), workspace.subspan(size, size));
    summation.apply(workspace.subspan(size, size), values);
  }

  fast::InputMoments moments;
  fast::Matrix evolution;
  fast::Matrix summation;
};

/// What stands behind an Evolver: the towers, with the series as their second route, or else the
/// series alone.
class EvolverRoute {
 public:
  /// The series alone, for a case with this layout.
  EvolverRoute(const Case& request, const fast::Layout& layout)
      : input(request, request.skewness_of(request.skewness[0])) {
    series_.emplace_back(request, layout, request.skewness_of(request.skewness[0]));
  }
  EvolverRoute(TermList terms, TowerEvolver towers)
      : input(std::move(terms)), towers_(std::move(towers)), all_points_(towers_->point_count()) {
    std::iota(all_points_.begin(), all_points_.end(), 0);
  }

  /// Gives the points that are beyond the towers to the series, if that can serve the case.
  void serve_points_beyond(Case request, std::span<const fast::Point> points);

  [[nodiscard]] int value_count() const {
    return towers_ ? towers_->value_count() : series_[0].summation.rows();
  }
  [[nodiscard]] std::size_t workspace_size(std::size_t batch) const;
  /// The caller has checked the sizes. `errors` may be empty.
  void evolve(TermInputs inputs, std::span<double> values, std::span<double> errors,
              std::span<double> workspace) const;

  const TermList input;

 private:
  void put_points_beyond(const std::vector<fast::Term>& terms, const EvolverValues& sums,
                         std::span<double> workspace) const;

  std::optional<TowerEvolver> towers_;
  Positions all_points_;
  /// The first gives the values, and any of lower degrees estimate their errors.
  std::vector<SeriesMatrices> series_;
  /// The position of each value of the series among those of the towers.
  Positions beyond_;
};

void EvolverRoute::serve_points_beyond(Case request, std::span<const fast::Point> points) {
  if (!towers_ || towers_->beyond().empty()) return;
  if (request.skewness.size() > 1 || request.q2.size() > 1 ||
      request.evolved_sectors().size() > 1 || request.required_method() == Method::towers) {
    return towers_->require_contours("leave that point out, or give it an Evolver with --nmax");
  }
  request.sum = Sum::limit;
  request.x.clear();
  for (const int point : towers_->beyond()) request.x.push_back(points[point].x);
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    for (const int point : towers_->beyond()) beyond_.push_back(parton * count_of(points) + point);
  }
  // Two lower degrees give the error, since the distance to one may vanish by chance.
  for (const int nmax : {200, 140, 100}) {
    request.nmax = nmax;
    series_.emplace_back(request, fast::layout_of(request),
                         request.skewness_of(request.skewness[0]));
  }
}

std::size_t EvolverRoute::workspace_size(std::size_t batch) const {
  if (!towers_) return series_[0].workspace_size(batch);
  const std::size_t of_series = series_.empty() ? 0 : beyond_.size() + series_[0].workspace_size(1);
  return std::max<std::size_t>(towers_->workspace_size(), of_series) + value_count();
}

void EvolverRoute::put_points_beyond(const std::vector<fast::Term>& terms,
                                     const EvolverValues& sums, std::span<double> workspace) const {
  constexpr double safety = 10;
  for (const SeriesMatrices& series : series_) {
    series.evolve({&terms, 1}, workspace.first(beyond_.size()), workspace.subspan(beyond_.size()));
    for (int i = 0; i < count_of(beyond_); ++i) {
      double& value = sums.values[beyond_[i]];
      double& error = sums.errors[beyond_[i]];
      if (&series == series_.data()) {
        value = workspace[i];
        error = 0;
      }
      error += safety * std::abs(workspace[i] - value);
    }
  }
}

void EvolverRoute::evolve(TermInputs inputs, std::span<double> values, std::span<double> errors,
                          std::span<double> workspace) const {
  if (!towers_) {
    series_[0].evolve(inputs, values, workspace);
    std::ranges::fill(errors, INFINITY);
    return;
  }
  const std::size_t width = value_count();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const EvolverValues sums{
        values.subspan(i * width, width),
        errors.empty() ? workspace.last(width) : errors.subspan(i * width, width)};
    std::ranges::fill(sums.values, 0);
    std::ranges::fill(sums.errors, 0);
    const TermList::View terms(input, inputs[i]);
    const InputAtPoints everywhere{&terms, all_points_};
    const auto by_series = [&](int /*input*/, const auto& /*is_known*/) {
      put_points_beyond(inputs[i], sums, workspace);
    };
    towers_->evaluate({&everywhere, 1}, sums, workspace, std::ref(by_series));
  }
}

namespace {

using RoutePointer = std::shared_ptr<const EvolverRoute>;

RoutePointer route_for(const Case& given, std::span<const fast::Point> points) {
  Case request = case_at_points(given, points);
  if (request.required_method() == Method::series) {
    for (const fast::Point& point : points) request.x.push_back(point.x);
    return std::make_shared<EvolverRoute>(request, fast::layout_of(request));
  }
  static_cast<void>(PointLayout(request, points));  // It refuses a bad point.
  // With one skewness the terms are those that the series takes.
  TermList terms(request,
                 request.skewness_of(request.skewness.size() == 1 ? request.skewness[0] : 0));
  auto route = std::make_shared<EvolverRoute>(std::move(terms),
                                              TowerEvolver(request, value_at_x(request), points));
  route->serve_points_beyond(request, points);
  return route;
}

RoutePointer route_for(const Case& request) {
  if (request.nmax && request.ratio.empty())
    return std::make_shared<EvolverRoute>(request, fast::layout_of(request));
  Case checked = request;
  checked.accuracy = {Arithmetic::fast, {}, {}};
  validate(checked);
  if (request.x_count() == 0) return route_for(request, {});
  return route_for(request, without_transfers(fast::model_points(request)));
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

Evolver compton_evolver(const Case& request, const ComptonSettings& settings) {
  std::vector<Point> points;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) points.push_back({0, skewness, q2});
  }
  return compton_evolver(request, settings, points);
}

Evolver compton_evolver(const Case& request, const ComptonSettings& settings,
                        std::span<const Point> points) {
  using namespace gpdref::detail;
  if (settings.t.size() > 1)
    throw InputError("an Evolver has one t; give one, or use a ModelEvolver");
  const Case distributions =
      distributions_for(case_at_points(request, points), settings,
                        settings.t.empty() ? request.model.t : settings.t[0]);
  TermList terms(distributions);
  return Evolver(std::make_shared<EvolverRoute>(
      std::move(terms), TowerEvolver(distributions, form_factor_of(distributions, settings),
                                     at_crossings(request, settings, points))));
}

}  // namespace gpdref::fast
