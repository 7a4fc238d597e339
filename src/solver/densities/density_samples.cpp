#include "solver/densities/density_samples.hpp"

#include <fmt/format.h>
#include <cfloat>
#include <map>
#include <tuple>

#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {
namespace {

/// The relative error of a function that takes a few operations in double.
constexpr double function_rounding = 8 * DBL_EPSILON;

double logit_of(double x) { return std::log(x / (1 - x)); }
double fraction_of(double logit) { return 1 / (1 + std::exp(-logit)); }

/// The samples lie close where a density may have a narrow structure, and ever wider apart towards
/// x = 0.
std::vector<DensityFamily::Sample> samples_of_function(double smallest_x) {
  constexpr double highest = 12;
  const auto step_at = [](double logit) {
    return logit > -7 && logit < 3 ? 0.01 : logit > -33 ? 0.04 : -logit / 100;
  };
  std::vector<DensityFamily::Sample> samples{{smallest_x, logit_of(smallest_x)}};
  while (samples.back().logit < highest) {
    const double logit = samples.back().logit + step_at(samples.back().logit);
    samples.push_back({fraction_of(logit), logit});
  }
  return samples;
}

/// The knots, and a point between each two, which keeps the fit from swinging there.
std::vector<DensityFamily::Sample> samples_of_grid(const std::vector<Knot>& knots) {
  std::vector<DensityFamily::Sample> samples;
  const auto add_between = [&](double x) { samples.push_back({x, logit_of(x), 0, false}); };
  for (const Knot& knot : knots) {
    if (knot.x >= 1) break;
    if (!samples.empty()) add_between(fraction_of((samples.back().logit + logit_of(knot.x)) / 2));
    samples.push_back({knot.x, logit_of(knot.x)});
  }
  // The last gap holds the end point, whose power no knot shows.
  constexpr int halvings = 6;
  for (int i = 0; i < halvings; ++i) add_between((1 + samples.back().x) / 2);
  return samples;
}

/// Adds samples below the first, as far down as a weak power still counts, and gives each its
/// width.
void complete(std::vector<DensityFamily::Sample>& samples) {
  constexpr double lowest = -500;
  constexpr double growth = 1.2;
  for (double step = 0.25; samples.front().logit - step > lowest; step *= growth) {
    const double logit = samples.front().logit - step;
    samples.insert(samples.begin(), {std::exp(logit), logit, 0, false});
  }
  for (int i = 0; i < count_of(samples); ++i)
    samples[i].width = (samples[std::min(i + 1, count_of(samples) - 1)].logit -
                        samples[std::max(i - 1, 0)].logit) /
                       2;
}

double finite_value(const Component& component, const std::string& name, double x) {
  const double value = component.density(x);
  if (std::isfinite(value)) return value;
  throw InputError(
      fmt::format("the density {} is not finite at x = {}; make it finite for 0 < x < 1, or raise "
                  "the smallest x at which it is called",
                  name, x));
}

/// The value and the error of a density at an x below the smallest at which it is called.
std::pair<double, double> continued(const Component& component, const std::string& name,
                                    double first_x, double x) {
  // The power is measured over this factor in x, and again this much higher up.
  constexpr double span = 4;
  constexpr double higher = 64;
  const auto by_power_at = [&](double at) {
    const double power =
        std::log(finite_value(component, name, span * at) / finite_value(component, name, at)) /
        std::log(span);
    return finite_value(component, name, first_x) *
           std::pow(x / first_x, std::isfinite(power) ? std::max(power, -0.99) : 1);
  };
  const double value = by_power_at(first_x);
  return {value, 4 * std::abs(value - by_power_at(higher * first_x))};
}

void take_samples(FitTarget& target, const DensityFamily& family, const Component& component,
                  double relative_error) {
  auto knot = component.knots.begin();
  for (const DensityFamily::Sample& sample : family.samples) {
    auto [value, error] = sample.x < family.first_x && component.knots.empty()
                              ? continued(component, target.name, family.first_x, sample.x)
                              : std::pair(finite_value(component, target.name, sample.x), 0.0);
    if (sample.is_given && !component.knots.empty()) {
      error = (knot++)->error;
    } else if (component.rough_density && (sample.is_given || !component.knots.empty())) {
      error = std::abs(component.rough_density(sample.x) - value);
    }
    target.values.push_back(value);
    target.errors.push_back(error + relative_error * std::abs(value));
  }
}

/// Samples q − q̄. The difference is continued to small x as a whole, and has the errors of the sea
/// twice.
void take_valence_samples(FitTarget& target, const DensityFamily& family, const Component& quark,
                          const Component& sea, double relative_error) {
  Component valence = quark;
  valence.density = [&](double x) { return quark.density(x) - sea.density(x); };
  valence.rough_density = nullptr;
  if (quark.rough_density && sea.rough_density)
    valence.rough_density = [&](double x) { return quark.rough_density(x) - sea.rough_density(x); };
  for (int i = 0; i < count_of(sea.knots); ++i) valence.knots[i].error += sea.knots[i].error;
  take_samples(target, family, valence, relative_error);
  for (int i = 0; i < count_of(family.samples); ++i) {
    if (family.samples[i].is_given)
      target.errors[i] += 2 * relative_error * std::abs(sea.density(family.samples[i].x));
  }
}

void measure_sizes(DensityFamily& family) {
  constexpr double nearby = 0.5;
  for (const FitTarget& target : family.targets) {
    for (int i = 0; i < count_of(family.samples); ++i) {
      DensityFamily::Sample& sample = family.samples[i];
      for (const int step : {-1, 1}) {
        for (int k = i; k >= 0 && k < count_of(family.samples) &&
                        std::abs(family.samples[k].logit - sample.logit) <= nearby;
             k += step)
          sample.size = std::max(sample.size, std::abs(target.values[k]));
      }
    }
  }
}

std::vector<double> positions_of(const Component& component) {
  std::vector<double> positions(component.knots.size());
  std::ranges::transform(component.knots, positions.begin(), &Knot::x);
  return positions;
}

/// Whether a quark and its antiquark are both sampled, and alike. Their difference is then fitted,
/// since the sea must cancel exactly where only that is integrable.
bool is_pair(const Model& model, const std::string& quark) {
  const auto whole = model.components.find(quark);
  const auto sea = model.components.find(quark + "bar");
  return whole != model.components.end() && sea != model.components.end() &&
         whole->second.density && sea->second.density &&
         whole->second.profile == sea->second.profile &&
         positions_of(whole->second) == positions_of(sea->second);
}

FitTarget target_of(const Model& model, const std::string& name) {
  if (is_pair(model, name)) return {name + "_v", {name}};
  if (name.ends_with("bar") && is_pair(model, name.substr(0, 1)))
    return {name, {name, name.substr(0, 1)}};
  return {name, {name}};
}

/// The lowest moment that the case needs of a target; empty if it needs none.
std::optional<int> lowest_moment(const Case& request, const FitTarget& target, bool all) {
  std::optional<int> lowest;
  if (all) {
    const bool has_number =
        target.name.ends_with("_v") ||
        (target.name != "gluon" && request.polarisation == Polarisation::helicity);
    lowest = has_number ? 0 : 1;
  }
  for (const Sector sector : request.evolved_sectors()) {
    if (weight_in(request, sector, target) == 0) continue;
    lowest = std::min(lowest.value_or(1),
                      target.name == "gluon" ? 1 : request.channel_of(sector).lowest_j());
  }
  return lowest;
}

}  // namespace

Rational weight_in(const Case& request, Sector sector, const FitTarget& target) {
  if (target.name == "gluon") return sector == Sector::singlet ? 1 : 0;
  Combination weights = request.components_of(sector);
  Rational sum;
  for (const std::string& part : target.parts) sum += weights[part];
  return sum;
}

std::vector<DensityFamily> sampled_families(const Case& request, const RelevantRange& relevant,
                                            bool all) {
  std::map<std::tuple<std::string, int, std::vector<double>>, DensityFamily> families;
  for (const auto& [name, component] : request.model.components) {
    FitTarget target = target_of(request.model, name);
    const std::optional<int> moment = lowest_moment(request, target, all);
    if (!component.density || !moment) continue;
    DensityFamily& family = families[{target.name.substr(1), *moment, positions_of(component)}];
    if (family.samples.empty()) {
      family.samples = component.knots.empty() ? samples_of_function(request.sampled.smallest_x)
                                               : samples_of_grid(component.knots);
      family.first_x = family.samples.front().x;
      family.moment = *moment;
      complete(family.samples);
    }
    if (relevant.has_crossing && name != "gluon")
      family.outer_importance = std::min(family.outer_importance, to_double(component.profile));
    const double relative_error = request.sampled.relative_error + function_rounding;
    if (is_pair(request.model, name)) {
      take_valence_samples(target, family, component, request.model.components.at(name + "bar"),
                           relative_error);
    } else {
      take_samples(target, family, component, relative_error);
    }
    family.targets.push_back(std::move(target));
  }
  std::vector<DensityFamily> found;
  for (auto& [key, family] : families) {
    measure_sizes(family);
    found.push_back(std::move(family));
  }
  return found;
}

}  // namespace gpdref::detail
