#include "gpdref/compton/evolver.hpp"

#include <algorithm>
#include <cmath>

#include "gpdref/case/limits.hpp"
#include "solver/compton_case.hpp"
#include "solver/evolvers/model_parameters.hpp"
#include "solver/evolvers/tower_evolver.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {
namespace {

/// The totals of an observable as `solve` gives them, in the order of an evolver's values.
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

/// As `case_at_points`, and at the t at which the input is steepest. Throws InputError if the t of
/// a point is out of range.
Case case_at_model_points(const Case& given, std::span<const fast::ModelPoint> points) {
  Case request = case_at_points(given, without_transfers(points));
  if (request.required_method() == Method::series && request.obstacle_to_towers().empty())
    throw InputError("a ModelEvolver works on the towers; leave out --method series");
  request.method = Method::towers;
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &fast::ModelPoint::t);
  request.model.t = steepest_transfer(request, lowest.t, highest.t);
  return request;
}

}  // namespace

/// What stands behind a ModelEvolver: the towers, with `solve` as their second route.
class ModelRoute {
 public:
  /// `request` is from `case_at_model_points`.
  ModelRoute(const Case& request, const Observable& observable,
             std::span<const fast::ModelPoint> points);

  [[nodiscard]] const ModelParameters& parameters() const { return parameters_; }
  [[nodiscard]] fast::ModelEvolver::Estimates evaluate(const fast::Parameters& changed) const;

 private:
  void add_inner_waves(std::span<const double> numbers, double t, std::span<const int> points,
                       const EvolverValues& sums) const;
  /// Gives these points to `solve`, and keeps each value whose error is then smaller.
  void solve_again(std::span<const double> numbers, double t, const Positions& points,
                   const Accuracy& accuracy, const EvolverValues& sums) const;

  ModelParameters parameters_;
  Observable observable_;
  std::vector<fast::Point> points_;
  int value_count_;
  std::map<double, Positions> points_by_transfer_;
  std::optional<TowerEvolver> towers_;
  /// The values of each of the parameters' inner cases.
  std::vector<std::vector<Estimate>> of_inner_cases_;
};

ModelRoute::ModelRoute(const Case& request, const Observable& observable,
                       std::span<const fast::ModelPoint> points)
    : parameters_(request),
      observable_(observable),
      points_(without_transfers(points)),
      value_count_(observable.totals * count_of(points)) {
  for (int i = 0; i < count_of(points); ++i)
    points_by_transfer_[to_double(points[i].t)].push_back(i);
  const PointLayout layout(request, points_);
  if (const std::optional<Case>& outer = parameters_.outer_case())
    towers_.emplace(*outer, observable, points_)
        .require_contours("leave that point out, and take it from evolve");
  for (const Case& inner : parameters_.inner_cases())
    of_inner_cases_.push_back(solved_totals(inner, observable, layout));
}

void ModelRoute::add_inner_waves(std::span<const double> numbers, double t,
                                 std::span<const int> points, const EvolverValues& sums) const {
  for (int inner = 0; inner < count_of(of_inner_cases_); ++inner) {
    const double factor = parameters_.inner_factor(inner, numbers, t);
    for (const int point : points) {
      for (int i = point; i < value_count_; i += count_of(points_))
        sums.add(i, of_inner_cases_[inner][i], factor);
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
  listed.reserve(points_by_transfer_.size());  // `inputs` points into it.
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

namespace gpdref::fast {

std::vector<ModelPoint> model_points(const Case& request, const std::vector<Rational>& transfers) {
  const std::vector<Rational> all_t = transfers.empty() ? std::vector{request.model.t} : transfers;
  const double count = 1.0 * count_of(request.skewness) * count_of(request.q2) * count_of(all_t) *
                       std::max(request.x_count(), 1);
  require_point_count(count);
  require_affordable({1e-5 * count, 1e3 * count});
  std::vector<ModelPoint> points;
  for (const Rational& skewness : request.skewness) {
    const std::vector<Rational> all_x =
        request.x_count() == 0 ? std::vector{Rational()} : request.x_at(skewness);
    for (const Rational& q2 : request.q2) {
      for (int i = 0; i < count_of(all_t) * count_of(all_x); ++i)
        points.push_back({all_x[i % all_x.size()], skewness, q2, all_t[i / all_x.size()]});
    }
  }
  return points;
}

ModelEvolver::ModelEvolver(const Case& request, std::span<const ModelPoint> points)
    : route_(std::make_shared<gpdref::detail::ModelRoute>(
          gpdref::detail::case_at_model_points(request, points),
          gpdref::detail::value_at_x(request), points)) {}

Parameters ModelEvolver::parameters() const { return route_->parameters().named(); }

std::vector<double> ModelEvolver::operator()(const Parameters& changed) const {
  Estimates found = with_errors(changed);
  if (std::ranges::any_of(found.errors, [](double error) { return std::isinf(error); })) {
    throw InputError(
        "these parameters make a value infinite, as a small profile or p does at x = xi, or put it "
        "beyond every route; keep them from that, or call with_errors to see which");
  }
  return std::move(found.values);
}

ModelEvolver::Estimates ModelEvolver::with_errors(const Parameters& changed) const {
  return route_->evaluate(changed);
}

ModelEvolver compton_model_evolver(const Case& request, const ComptonSettings& settings,
                                   std::span<const ModelPoint> points) {
  using namespace gpdref::detail;
  const Case given = case_at_model_points(request, points);
  const Case distributions = distributions_for(given, settings, given.model.t);
  return ModelEvolver(std::make_shared<ModelRoute>(distributions,
                                                   form_factor_of(distributions, settings),
                                                   at_crossings(request, settings, points)));
}

}  // namespace gpdref::fast
