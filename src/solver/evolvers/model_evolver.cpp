#include "gpdref/evolvers/model_evolver.hpp"

#include <algorithm>
#include <cmath>

#include "solver/evolvers/model_route.hpp"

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

}  // namespace gpdref::fast
