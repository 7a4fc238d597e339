#include "solver/sampled_moments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fast/measure.hpp"
#include "gpdref/model/flavours.hpp"
#include "model/interpolation.hpp"

namespace gpdref::detail {
namespace {

using RealFunction = std::function<double(double)>;
using WeightedSum = std::vector<std::pair<double, RealFunction>>;

/// The part of their rounding that two sets of nodes have in common.
constexpr double common_rounding = 8 * DBL_EPSILON;

/// The moments of one parton in one sector, at one skewness and in one version.
class PartonSampler {
 public:
  PartonSampler(const Case& request, const Skewness& skewness, Sector sector, int parton, int nmax,
                bool rough)
      : request_(&request),
        skewness_(skewness),
        sector_(sector),
        parton_(parton),
        degrees_(degrees_of(request.indices_of(sector, nmax), parton)),
        rough_(rough) {}

  [[nodiscard]] std::vector<double> moments() const {
    if (degrees_.count() == 0) return {};
    return request_->sampled.replaces_model() ? from_distribution() : from_densities();
  }

 private:
  [[nodiscard]] std::vector<double> from_densities() const {
    const Model& model = request_->model;
    std::map<Rational, WeightedSum> by_profile;
    for (const auto& [name, weight] :
         parton_ == 0 ? request_->components_of(sector_)
                      : Combination{{"gluon", gluon_weight(model, skewness_)}}) {
      const auto found = model.components.find(name);
      if (weight == 0 || found == model.components.end() || !found->second.density) continue;
      by_profile[found->second.profile].emplace_back(to_double(weight),
                                                     std::cref(found->second.density));
    }
    std::vector<double> sums(degrees_.last + 1);
    for (const auto& [profile, densities] : by_profile) {
      // The functions are x f(x), and the quark's double distribution holds f(x).
      const fast::Measure measure =
          fast::measure_of(integrand(densities, degrees_.first + parton_ - 1), 0, 1, sampling(0));
      const auto part = fast::spread_legendre_sums(measure, degrees_, to_double(skewness_.xi),
                                                   to_double(profile), rough_ ? 3 : 0);
      std::ranges::transform(sums, part, sums.begin(), std::plus());
    }
    return sums;
  }

  [[nodiscard]] std::vector<double> from_distribution() const {
    // Half of the support suffices, and dx = dt/(1 + ξ).
    const double factor =
        to_double(2 / (request_->value_factor(skewness_, parton_) * (1 + skewness_.xi)));
    WeightedSum sum;
    if (parton_ == 1 || request_->sampled.has("quark")) {
      sum.emplace_back(factor, function_of_t(parton_ == 0 ? "quark" : "gluon", true));
    } else {
      const FlavourWeights weights(sector_ == Sector::singlet ? Combination{{"singlet", 1}}
                                                              : request_->flavour.value());
      for (int quark = 0; quark < count_of(quark_names); ++quark) {
        const double weight = factor * to_double(weights.of(sector_).at(quark));
        if (weight == 0 || !request_->sampled.has(quark_names.at(quark))) continue;
        const RealFunction flavour = function_of_t(quark_names.at(quark), false);
        sum.emplace_back(weight, flavour);
        sum.emplace_back(weight * parity(), [flavour](double t) { return flavour(-t); });
      }
    }
    const double xi = to_double(skewness_.xi);
    const RealFunction f = integrand(sum, degrees_.first);
    fast::Measure measure = fast::measure_of(f, 0, xi, sampling(-1));
    std::ranges::copy(fast::measure_of(f, xi, 1, sampling(-1)), std::back_inserter(measure));
    return fast::legendre_sums(measure, degrees_);
  }

  /// x^power times the sum. The rough version has each of its terms moved by its stated error.
  [[nodiscard]] RealFunction integrand(const WeightedSum& sum, int power) const {
    const double error = rough_ ? request_->sampled.relative_error + common_rounding : 0;
    return [&sum, power, error](double x) {
      double total = 0;
      for (const auto& [weight, f] : sum) {
        const double term = weight * f(x);
        total += term + error * std::abs(term);
      }
      return total * std::pow(x, power);
    };
  }

  [[nodiscard]] RealFunction function_of_t(const std::string& name, bool symmetric) const {
    const bool paper = request_->variables == Variables::paper;
    const double xi = to_double(skewness_.xi);
    const double skewness = to_double(paper ? skewness_.zeta : skewness_.xi);
    RealFunction of_x;
    if (const auto given = request_->sampled.distributions.find(name);
        given != request_->sampled.distributions.end()) {
      of_x = [&function = given->second, skewness](double x) { return function(x, skewness); };
    } else {
      const Interpolation fine = interpolation(name, symmetric);
      of_x = rough_ ? fine.coarsened() : fine;
    }
    return [of_x, paper, xi](double t) { return of_x(paper ? (t + xi) / (1 + xi) : t); };
  }

  [[nodiscard]] Interpolation interpolation(const std::string& name, bool symmetric) const {
    const auto x_at = [&](const Rational& t) {
      return to_double(request_->variables == Variables::paper ? skewness_.x_of_t(t) : t);
    };
    const InputTable& table = request_->sampled.table.value();
    const std::vector<InputTable::Point>& given = table.columns.at(name);
    const std::string what = fmt::format("the column {} of {}", name, table.source);
    std::vector<double> breaks{x_at(-1), x_at(-skewness_.xi), x_at(skewness_.xi), 1};
    if (!symmetric) return {given, breaks, what};

    // At ξ = 0 the centre is the kink, where an odd distribution has no one value.
    const double centre = x_at(0);
    const double margin = 1e-9 * (breaks[2] - centre);
    std::vector<InputTable::Point> points;
    double peak = 0;
    for (const InputTable::Point& point : given) {
      if (point.x > centre + margin)
        points.insert(
            points.end(),
            {point, {2 * centre - point.x, parity() * point.value, parity() * point.error}});
      if (margin > 0 && std::abs(point.x - centre) <= margin) points.push_back(point);
      peak = std::max(peak, std::abs(point.value));
    }
    Interpolation mirrored(points, breaks, what);
    for (const InputTable::Point& point : given) {
      if ((point.x < centre || margin > 0) &&
          (std::abs(mirrored(point.x) - point.value) > peak / 20 ||
           (point.x == centre && parity() < 0 && std::abs(point.value) > peak / 20))) {
        throw InputError(
            fmt::format("{} is not {} about x = {:.6g}, as it must be in this sector; choose the "
                        "right --sector, or name "
                        "the column after its flavour",
                        what, parity() > 0 ? "even" : "odd", centre));
      }
    }
    return mirrored;
  }

  [[nodiscard]] double parity() const { return degrees_.first == 0 ? 1 : -1; }
  [[nodiscard]] fast::Sampling sampling(double lowest) const {
    return {degrees_.last, lowest, request_->sampled.smallest_x, rough_,
            parton_ == 0 ? "the quark input" : "the gluon input"};
  }

  const Case* request_;
  Skewness skewness_;
  Sector sector_;
  int parton_;
  Indices degrees_;
  bool rough_;
};

}  // namespace

SampledMoments::SampledMoments(const Case& request, int nmax) {
  if (!request.is_sampled()) return;
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    for (const Sector sector : request.evolved_sectors()) {
      for (int parton = 0; parton < request.channel_of(sector).partons(); ++parton) {
        std::vector<double> fine =
            PartonSampler(request, skewness, sector, parton, nmax, false).moments();
        std::vector<double> rough =
            PartonSampler(request, skewness, sector, parton, nmax, true).moments();
        std::ranges::transform(fine, rough, rough.begin(), std::minus());
        moments_[{skewness.xi, sector, InputKind::value}][parton] = std::move(fine);
        moments_[{skewness.xi, sector, InputKind::deviation}][parton] = std::move(rough);
      }
    }
  }
}

LegendreMoments SampledMoments::at(const Skewness& skewness, Sector sector, InputKind kind) const {
  return moments_.empty() ? LegendreMoments() : moments_.at({skewness.xi, sector, kind});
}

void require_formula(const Case& request, const std::string& task) {
  if (request.is_sampled()) {
    throw InputError(
        task + " needs the formulas of a model; a table or a function serves evolve and compare");
  }
}

}  // namespace gpdref::detail
