#include "evolvers/model_route.hpp"

#include <algorithm>

#include "gpdref/case/limits.hpp"

namespace gpdref::detail {
namespace {

class RecipeSums final : public PointSums {
 public:
  RecipeSums(const Case& request, std::span<const Site> sites, const Leeway& leeway,
             const TowerEvolver::Cook& cook, int points)
      : towers_(request, sites, leeway), points_(points) {
    require_affordable({1e-3 * count_of(sites), 3e5 * count_of(sites)});
    towers_.keep_operators();
    recipe_ = cook(towers_);
  }

  [[nodiscard]] bool passes(int sigma, double pole) const override {
    return towers_.passes(sigma, pole);
  }

  void add(std::span<const Transfer> transfers, bool with_errors,
           std::span<Estimate> values) const override {
    std::vector<double> workspace(towers_.workspace_size());
    for (const Transfer& transfer : transfers) {
      std::vector<int> own;
      std::vector<int> scales;
      for (const int point : transfer.points) {
        for (int i = point; i < count_of(values); i += points_) own.push_back(i);
      }
      for (const int i : own) {
        for (const Recipe::Share& share : recipe_.shares[i]) position_among(scales, share.scale);
      }
      const double power = transfer.input.power_at_crossing();
      const bool needs_errors = with_errors || towers_.may_diverge(power);
      const auto form = [&](const Source& source, const ComplexLanes& n, int mmax) {
        return transfer.input.tower(source, n, mmax, needs_errors);
      };
      towers_.evolve(std::ref(form), power, workspace, scales);
      const bool vanishes_at_ends = std::ranges::all_of(
          transfer.input.terms, [](const RoughInput::Term& term) { return term.q > 0; });
      for (const int i : own)
        values[i].add(recipe_.value(i, towers_, workspace, needs_errors, vanishes_at_ends), 1);
    }
  }

 private:
  FastTowers towers_;
  Recipe recipe_;
  int points_;
};

/// The set-up must not rely on terms that are zero or cancel, since other values may change that.
/// Only a sea that has to cancel, for its moments to be finite, is left as it is.
Case with_generic_terms(const Case& request) {
  Case generic = request;
  int count = 0;
  for (auto& [name, component] : generic.model.components) {
    for (PowerTerm& term : component.terms) {
      ++count;
      term.coefficient = 1 + Rational(1, count + 100);
    }
  }
  try {
    validate_input(generic);
    return generic;
  } catch (const InputError&) {
    return request;
  }
}

Case with_unit_d_term(Case request, const ModelParameters::DTermEntry& entry) {
  constexpr int digits = 14;
  for (auto& [name, component] : request.model.components) component.terms.clear();
  for (auto& [flavour, coefficients] : request.model.d_term) coefficients = {0};
  std::vector<Rational>& coefficients = request.model.d_term.at(entry.flavour);
  coefficients.resize(entry.index + 1);
  coefficients.back() = 1;
  request.accuracy = {Arithmetic::fast, digits, {}, limits::default_seconds, true};
  return request;
}

}  // namespace

std::shared_ptr<const PointSums> recipe_sums(const Case& request, std::span<const Site> sites,
                                             const Leeway& leeway, const TowerEvolver::Cook& cook,
                                             int points) {
  return std::make_shared<RecipeSums>(request, sites, leeway, cook, points);
}

Case case_for_points(Case request, std::span<const fast::ModelPoint> points) {
  if (points.empty()) throw InputError("an evolver has no points; give at least one");
  request.accuracy = {Arithmetic::fast, {}, {}};
  if (request.required_method() == Method::series && request.obstacle_to_towers().empty())
    throw InputError("a ModelEvolver works on the towers; leave out --method series");
  request.method = Method::towers;
  request.x.clear();
  request.skewness.clear();
  request.q2.clear();
  for (const fast::ModelPoint& point : points) {
    position_among(request.skewness, point.skewness);
    position_among(request.q2, point.q2);
  }
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &fast::ModelPoint::t);
  // A slope may be zero in the model, and still be a parameter.
  Case sloped = request;
  sloped.model
      .components[request.model.components.empty() ? "gluon"
                                                   : request.model.components.begin()->first]
      .slope = 1;
  for (const Rational& t : {lowest.t, highest.t}) {
    sloped.model.t = t;
    validate(sloped);
  }
  const auto is_steepened = [](const auto& entry) { return entry.second.regge_slope != 0; };
  request.model.t = std::ranges::any_of(request.model.components, is_steepened) ? highest.t : 0;
  return request;
}

ModelRoute::ModelRoute(const Case& request, std::span<const fast::ModelPoint> points, int kinds,
                       Builder build, const OfDTerm& of_d_term)
    : parameters_(request),
      request_(with_generic_terms(request)),
      steepest_(input_traits(request_).steepest()),
      value_count_(kinds * count_of(points)),
      build_(std::move(build)) {
  for (int i = 0; i < count_of(points); ++i)
    points_by_transfer_[to_double(points[i].t)].push_back(i);
  request_.with_d_term = false;
  if (!request.model.components.empty()) sums_ = build_(request_, room_for_fits());
  for (const ModelParameters::DTermEntry& entry : parameters_.d_term()) {
    std::vector<Estimate>& estimates = of_d_term_.emplace_back();
    for (const Value& value : of_d_term(with_unit_d_term(request, entry)))
      estimates.push_back({to_double(value), value.rounding.to_double(),
                           (value.truncation + value.quadrature).to_double()});
  }
}

std::vector<Estimate> ModelRoute::evaluate(const fast::Parameters& changed,
                                           bool with_errors) const {
  const std::vector<double> numbers = parameters_.with(changed);
  std::vector<PointSums::Transfer> transfers;
  std::optional<Leeway> leeway;
  for (const auto& [t, points] : points_by_transfer_) {
    for (const RoughInput::Term& term :
         transfers.emplace_back(PointSums::Transfer{parameters_.input_at(numbers, t), points})
             .input.terms) {
      const double pole = std::max(term.pole, -term.p - 1);
      const auto passes = [&](const auto& sums) { return sums->passes(term.sigma, pole); };
      make_room(leeway, std::ranges::all_of(sums_, passes), pole, term.q - steepest_);
    }
  }
  std::vector<Estimate> values(value_count_);
  for (const auto& sums : leeway ? build_(request_, *leeway) : sums_)
    sums->add(transfers, with_errors, values);
  for (int entry = 0; entry < count_of(of_d_term_); ++entry) {
    for (int i = 0; i < value_count_; ++i)
      values[i].add(of_d_term_[entry][i], numbers[parameters_.d_term()[entry].position]);
  }
  const auto is_known = [](const Estimate& each) {
    return std::isfinite(each.value + each.error());
  };
  if (!with_errors && !std::ranges::all_of(values, is_known)) {
    throw InputError(
        "these parameters make a value infinite, as a small profile or p does at x = xi; keep them "
        "from that, or call with_errors to see which");
  }
  return values;
}

}  // namespace gpdref::detail
