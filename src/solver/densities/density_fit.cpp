#include "solver/densities/density_fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <functional>

#include "case/inputs.hpp"
#include "gpdref/case/limits.hpp"
#include "solver/densities/power_fit.hpp"

namespace gpdref {
namespace detail {
namespace {

/// The digits that a fit aims at by default, and the most that samples in double allow.
constexpr int usual_fit_digits = 9;
constexpr int most_fit_digits = 12;
/// A residual above this share of the density means that it is not smooth.
constexpr double poor_residual = 0.02;
/// An envelope bounds the effect of a residual where the kernels are positive. They are not quite.
constexpr double envelope_safety = 1.5;
/// Evolution to a lower scale amplifies the moment j like j^(this · ln α_s), and a residual has
/// moments up to a spin of about `spin_of_residuals`.
constexpr double backward_rate = 1.5;
constexpr double spin_of_residuals = 100;

double tolerance_for(const Accuracy& accuracy) {
  return std::pow(10.0, -1 - std::min(accuracy.digits.value_or(usual_fit_digits), most_fit_digits));
}

/// The terms at the model's t, so that more can be added that do not depend on it.
Component without_samples(const Component& component, const Rational& t) {
  std::vector<PowerTerm> terms = terms_at_transfer(component, t);
  for (PowerTerm& term : terms) term.x_power -= component.regge_slope * t;
  return {std::move(terms), component.profile};
}

/// How far the fit may be from the true density at each sample. Between the knots of a grid a fit
/// is far better than the interpolation, so there it only has to stay within the error of that.
std::vector<double> doubts_of(const DensityFamily& family, const FitTarget& target,
                              const std::vector<double>& residuals) {
  constexpr double share_of_interpolation = 0.03;
  const double last_x = std::find_if(family.samples.rbegin(), family.samples.rend(),
                                     std::mem_fn(&DensityFamily::Sample::is_given))
                            ->x;
  std::vector<double> doubts(residuals.size());
  for (int i = 0; i < count_of(doubts); ++i) {
    const DensityFamily::Sample& sample = family.samples[i];
    const bool is_between = !sample.is_given && sample.x > family.first_x && sample.x < last_x;
    doubts[i] = is_between ? std::max(std::abs(residuals[i]) - target.errors[i],
                                      share_of_interpolation * target.errors[i])
                           : std::abs(residuals[i]) + target.errors[i];
  }
  return doubts;
}

FittedDensity compared(const DensityFamily& family, int target, const PowerFit& fit,
                       const RelevantRange& relevant) {
  FittedDensity density{family.targets[target].name, count_of(fit.terms[target]), {}};
  for (int i = 0; i < count_of(family.samples); ++i) {
    const DensityFamily::Sample& sample = family.samples[i];
    if (!sample.is_given) continue;
    const double residual = fit.residuals[target][i];
    density.samples.push_back({sample.x, family.targets[target].values[i], residual, sample.size});
    if (sample.x < relevant.lowest / 2 || std::abs(residual) <= density.worst * fit.scales[i])
      continue;
    density.worst = std::abs(residual) / fit.scales[i];
    density.worst_x = sample.x;
  }
  return density;
}

/// What the doubt about the continuation below the samples may add, relative to the density.
double share_below_samples(const DensityFamily& family, const FitTarget& target,
                           const PowerFit& fit, const RelevantRange& relevant) {
  double integral = 0;
  int i = 0;
  for (; i + 1 < count_of(family.samples) && family.samples[i].x < relevant.lowest; ++i) {
    const DensityFamily::Sample& sample = family.samples[i];
    if (sample.x < family.first_x)
      integral +=
          sample.width * target.errors[i] * std::pow(sample.x / relevant.lowest, family.moment);
  }
  return integral / fit.scales[i];
}

}  // namespace

DensityFit::DensityFit(const Case& request, const RelevantRange& relevant, bool all)
    : fitted_(request) {
  fitted_.sampled = {};
  for (const Rational& q2 : request.q2)
    factors_.push_back(envelope_safety *
                       std::pow(spin_of_residuals, backward_rate * coupling_growth(request, q2)));
  for (auto& [name, component] : fitted_.model.components) {
    if (!component.density) continue;
    ends_at_zero_ = ends_at_zero_ && !component.knots.empty() && component.density(1) == 0;
    component = without_samples(component, request.model.t);
  }
  RelevantRange served = relevant;
  double below_samples = 0;
  for (const DensityFamily& family : sampled_families(request, relevant, all)) {
    first_x_ = std::max(first_x_, family.first_x);
    served = relevant;
    served.lowest = std::max(relevant.lowest, family.first_x);
    served.highest = std::max(relevant.highest, served.lowest);
    // The series' quadrature refuses a density whose lowest moment does diverge.
    if (power_at_zero(family, served) + family.moment < 0.1) {
      Case once = request;
      once.skewness.resize(1);
      static_cast<void>(SampledMoments(once, 2));
    }
    const PowerFit fit = fit_powers(family, served, tolerance_for(request.accuracy));
    for (int i = 0; i < count_of(family.targets); ++i) {
      const FitTarget& target = family.targets[i];
      for (const std::string& part : target.parts)
        std::ranges::copy(fit.terms[i],
                          std::back_inserter(fitted_.model.components.at(part).terms));
      add_envelope(request, target,
                   envelope_of(family, served, doubts_of(family, target, fit.residuals[i])));
      densities_.push_back(compared(family, i, fit, served));
      below_samples = std::max(below_samples, share_below_samples(family, target, fit, served));
      for (int k = 0; k < count_of(family.samples); ++k) {
        if (family.samples[k].x >= served.lowest)
          digits_of_samples_ =
              std::min(digits_of_samples_, -std::log10(target.errors[k] / fit.scales[k]));
      }
    }
  }
  if (request.kernel_piece) add_doubts_of_kernel();
  describe(served, below_samples);
}

// A residual oscillates, so a kernel multiplies it by about the anomalous dimension of a high spin.
void DensityFit::add_doubts_of_kernel() {
  constexpr int gamma_of_a_loop = 30;
  for (Case doubt : std::vector(doubts_)) {
    for (auto& [name, component] : doubt.model.components) {
      for (PowerTerm& term : component.terms)
        term.coefficient *= integer_power(Rational(gamma_of_a_loop), doubt.scheme.loops());
    }
    doubt.kernel_piece.reset();
    doubts_.push_back(std::move(doubt));
  }
}

// Densities share a case if their effects add. Each is split in two, so that where the effect of
// one half passes through zero, as it may for helicity, the other is left.
void DensityFit::add_envelope(const Case& request, const FitTarget& target,
                              const std::vector<PowerTerm>& terms) {
  for (int k = 0; k < count_of(terms); ++k) {
    std::vector<int> signs{target.name == "gluon" ? 1 : 0, 2 * k < count_of(terms) ? 0 : 1};
    for (const Sector sector : request.evolved_sectors())
      signs.push_back(weight_in(request, sector, target).sign());
    const auto position = std::ranges::find(signs_, signs) - signs_.begin();
    if (position == count_of(signs_)) {
      signs_.push_back(signs);
      Case& doubt = doubts_.emplace_back(fitted_);
      for (auto& [name, component] : doubt.model.components) component.terms.clear();
      doubt.model.d_term.clear();
      doubt.model.pole.clear();
      doubt.scheme.solution = Solution::product;
      doubt.accuracy = {Arithmetic::fast, 1, {}};
      doubt.method = Method::towers;
      doubt.mmax.reset();
      doubt.sum = Sum::limit;
    }
    for (const std::string& part : target.parts)
      doubts_[position].model.components.at(part).terms.push_back(terms[k]);
  }
}

void DensityFit::describe(const RelevantRange& relevant, double below_samples) {
  // The worst residual of a fit that has met its tolerance is within this factor of that.
  constexpr double noise_margin = 100;
  const double tolerance = tolerance_for(fitted_.accuracy);
  std::vector<std::string> fits;
  double worst = 0;
  for (const FittedDensity& density : densities_) {
    worst = std::max(worst, density.worst);
    fits.push_back(fmt::format("{} with {} to {:.1e}", density.name, density.terms, density.worst));
    if (density.worst < poor_residual) continue;
    is_good_ = false;
    report_.warnings.push_back(
        fmt::format("No sum of powers follows the density {}: the fit is off by {:.0f}% of its "
                    "size near x = {:.3g}, and the errors are large to match. Smooth it there, or "
                    "take the densities at a higher --q02, where evolution has done so. gpdref fit "
                    "--plot shows the place.",
                    density.name, 100 * density.worst, density.worst_x));
  }
  if (fits.empty()) return;
  report_.notes.push_back(
      fmt::format("The densities were fitted by sums of powers, for x from {:.2g} to {:.2g}. These "
                  "are the numbers of powers, and the largest residuals over the size of the "
                  "densities nearby, which count for less outside that range: {}.",
                  relevant.lowest, relevant.highest, fmt::join(fits, ", ")));
  if (below_samples > worst) {
    report_.notes.push_back(
        fmt::format("The densities end at x = {:.3g}. The doubt about what lies below is up to "
                    "{:.1e} of their size, "
                    "and limits the digits, most of all at |x| < xi.",
                    first_x_, below_samples));
  } else if (worst > tolerance * noise_margin && is_good_) {
    report_.notes.emplace_back(
        "More powers would not lower those residuals, so no arithmetic gives more digits than they "
        "allow. For a grid they are its own noise, such as the rounding of its values.");
  }
  // A value is often this many digits better than the worst residual.
  constexpr double smoothing = 2;
  Accuracy& accuracy = fitted_.accuracy;
  if (!accuracy.insists() && !accuracy.seconds) {
    accuracy.seconds = limits::default_tower_seconds;
    accuracy.plus_points = true;
  }
  accuracy.digits =
      static_cast<int>(std::min<double>(accuracy.digits ? *accuracy.digits + 1 : usual_fit_digits,
                                        std::max(smoothing - std::log10(worst), 4.0)));
}

void DensityFit::add_doubt(Value& value, const Value& doubt, long scale) const {
  value.input += (upper(doubt.centre) + doubt.error()) * factors_.at(scale);
}

bool DensityFit::vanishes_at(const KinematicPoint& place, long scale) const {
  const Skewness skewness = fitted_.skewness_of(place.skewness);
  // Evolution to a higher scale empties the end of any density that is finite there.
  return skewness.xi < 1 && abs(fitted_.t_of(skewness, place.x)) == 1 &&
         (fitted_.q2.at(scale) > fitted_.q02 ||
          (fitted_.q2.at(scale) == fitted_.q02 && ends_at_zero_));
}

void DensityFit::distrust_if_below_samples(const KinematicPoint& place, std::span<Value> values) {
  const Skewness skewness = fitted_.skewness_of(place.skewness);
  const Rational reach = std::max<Rational>(lacks_a_profile(fitted_.model) ? 0 : skewness.xi,
                                            abs(fitted_.t_of(skewness, place.x)));
  // A knot may be the rounding of the x that was typed.
  if (reach == 0 || to_double(reach) >= first_x_ * (1 - 1e-9)) return;
  for (Value& value : values) value.input += upper(value.centre);
  const std::string warning = fmt::format(
      "The densities end at x = {:.3g}, so nothing is known of points at which {} smaller. Give "
      "densities that reach further down, or move those points.",
      first_x_, lacks_a_profile(fitted_.model) ? "x is" : "both x and xi are");
  if (std::ranges::count(report_.warnings, warning) == 0) report_.warnings.push_back(warning);
}

}  // namespace detail

FittedModel fit_densities(const Case& request) {
  validate(request);
  if (!request.is_sampled() || request.sampled.replaces_model())
    throw InputError("there is no forward density to fit; give a set with --lhapdf");
  const std::vector<detail::KinematicPoint> places = detail::places_of(request);
  const detail::RelevantRange relevant =
      places.empty() ? detail::RelevantRange(1e-4, 0.8) : detail::RelevantRange(request, places);
  const detail::DensityFit fit(request, relevant, true);
  Model model = fit.fitted().model;
  model.q02 = request.q02;
  model.nf = request.nf;
  model.thresholds = request.thresholds;
  model.coupling = request.coupling;
  model.polarisation = request.polarisation;
  if (!detail::has_d_term(request)) model.d_term.clear();
  model.source = "a fit";
  model.description =
      "A fit to " + (request.sampled.grid.empty() ? "functions" : request.sampled.grid);
  return {std::move(model), fit.densities(), fit.report(), relevant.lowest, relevant.highest};
}

}  // namespace gpdref
