#include "solver/densities/power_fit.hpp"

#include <fmt/format.h>
#include <Eigen/QR>
#include <array>
#include <cfloat>

namespace gpdref::detail {
namespace {

/// The powers are nearly dependent, so the three further digits of this type are digits of the fit.
using Wider = long double;
using WiderMatrix = Eigen::Matrix<Wider, Eigen::Dynamic, Eigen::Dynamic>;

constexpr std::array power_counts{12, 20, 28, 36, 44};
constexpr long power_denominator = 1000;

/// The first sample at or above `x`, or else the last.
const DensityFamily::Sample& sample_at(const DensityFamily& family, double x) {
  return *std::ranges::lower_bound(family.samples.begin(), family.samples.end() - 1, x, {},
                                   &DensityFamily::Sample::x);
}

/// The slope of the sizes in ln x, from the first sample at or above `x`, over a factor of 30.
double slope_from(const DensityFamily& family, double x) {
  const DensityFamily::Sample& low = sample_at(family, 2 * x);
  const DensityFamily::Sample& high = sample_at(family, 30 * low.x);
  const double slope = std::log(high.size / low.size) / std::log(high.x / low.x);
  return std::isfinite(slope) ? slope : 1;
}

/// The slope of the sizes in ln(1 − x), between the first samples at or above two logits.
double slope_at_one(const DensityFamily& family, double from, double to) {
  // Far into a grid's last gap the samples show the interpolation, and not the density.
  auto last = family.samples.end() - 1;
  while (!last->is_given && !std::prev(last)->is_given) --last;
  const auto at = [&](double logit) {
    return std::ranges::lower_bound(family.samples.begin(), last, logit, {},
                                    &DensityFamily::Sample::logit);
  };
  const auto near = std::min(at(from), last - 2);
  const auto size_of = [&](auto sample) {
    double size = 0;
    for (const FitTarget& target : family.targets)
      size = std::max(size, std::abs(target.values[sample - family.samples.begin()]));
    return size;
  };
  return std::log(size_of(at(to)) / size_of(near)) / std::log((1 - at(to)->x) / (1 - near->x));
}

/// The powers of 1 − x to try, times `power_denominator`. Whole ones come first, since they need
/// no Gamma function. Only a function, and not a grid, is sampled near enough to x = 1 to show its
/// true power.
std::vector<long> powers_at_one(const DensityFamily& family) {
  constexpr double highest_whole = 6;
  constexpr double highest = 12;
  constexpr double very_near = 11;
  const double slope = slope_at_one(family, 3, 6);
  const auto whole = static_cast<long>(
      std::isnan(slope) ? highest_whole : std::clamp(slope + 0.1, 0.0, highest_whole));
  // A fit that does not vanish at x = 1 comes second, since noise there may only suggest one.
  std::vector<long> powers{std::max(whole, 1L) * power_denominator};
  if (whole != 1) powers.push_back(std::min(whole, 1L) * power_denominator);
  const double own = slope_at_one(family, very_near, very_near + 1);
  if (family.samples.back().logit > very_near && own > 0 && own < highest)
    powers.push_back(std::lround(own * power_denominator));
  return powers;
}

/// The powers of x lie close at first, for the many decades of small x, and then ever wider apart.
std::vector<long> ladder_of(double lowest, int count) {
  constexpr double close_range = 0.4;
  const double top = count;
  std::vector<long> powers(count);
  for (int k = 0; k < count; ++k)
    powers[k] = std::lround(
        power_denominator *
        (lowest + close_range * std::expm1(std::log1p(top / close_range) * k / (count - 1))));
  return powers;
}

std::vector<double> scales_of(const DensityFamily& family, const RelevantRange& relevant) {
  // Below the relevant range the allowed residual grows more slowly than its effect falls, so that
  // those residuals add up to little.
  const double growth = 0.75 * std::min<double>(family.moment, family.outer_importance);
  // Where every density vanishes, a residual is measured against this share of their peak.
  constexpr double least_share = 1e-7;
  double least = DBL_MIN / DBL_EPSILON;
  for (const DensityFamily::Sample& sample : family.samples) {
    if (sample.x >= relevant.lowest) least = std::max(least, least_share * sample.size);
  }
  const double at_lowest = std::max(least, sample_at(family, relevant.lowest).size);
  const double at_highest = sample_at(family, relevant.highest).size;
  std::vector<double> scales;
  scales.reserve(family.samples.size());
  for (const DensityFamily::Sample& sample : family.samples) {
    const double floor = sample.x < relevant.lowest
                             ? at_lowest * std::pow(relevant.lowest / sample.x, growth)
                         : sample.x > relevant.highest ? at_highest
                                                       : 0;
    scales.push_back(std::max({sample.size, floor, least}));
  }
  return scales;
}

struct FitTrial {
  std::vector<long> powers;
  long power_at_one = 0;
  /// By power and target, and by sample and target.
  WiderMatrix coefficients{};
  WiderMatrix residuals{};
  /// The root mean square of the scaled residuals, beyond the errors of values that are not given.
  double misfit = INFINITY;
  /// The geometric mean of the misfit and of its share from the relevant range. Noise at smaller x
  /// would otherwise hide any gain in that range.
  double score = INFINITY;
};

class LeastSquares {
 public:
  LeastSquares(const DensityFamily& family, const RelevantRange& relevant,
               std::vector<double> scales)
      : family_(&family),
        relevant_(relevant),
        scales_(std::move(scales)),
        values_(count_of(scales_), count_of(family.targets)),
        errors_(scales_.size()) {
    // Samples that are closer than this only check the fit.
    constexpr double least_step = 0.07;
    for (int i = 0; i < count_of(scales_); ++i) {
      for (int target = 0; target < count_of(family.targets); ++target) {
        values_(i, target) = family.targets[target].values[i];
        errors_[i] = std::max(errors_[i], family.targets[target].errors[i]);
      }
      const bool is_dense = count_of(scales_) > 1000;
      if (rows_.empty() || !is_dense ||
          family.samples[i].logit - family.samples[rows_.back()].logit >= least_step)
        rows_.push_back(i);
    }
  }

  /// A sample whose error is above the misfit that is `expected` counts for less.
  [[nodiscard]] FitTrial solve(FitTrial trial, WiderMatrix basis, double expected) const {
    // This keeps the terms from cancelling by more digits than they gain.
    const Wider damping = std::max(1e-17, 1e-7 * expected);
    const int count = count_of(trial.powers);
    for (int i = 0; i < count_of(scales_); ++i)
      basis.row(i) *=
          std::pow(1 - Wider(family_->samples[i].x), Wider(trial.power_at_one) / power_denominator);
    WiderMatrix system = WiderMatrix::Zero(count_of(rows_) + count, count);
    WiderMatrix sides = WiderMatrix::Zero(system.rows(), values_.cols());
    for (int row = 0; row < count_of(rows_); ++row) {
      const int i = rows_[row];
      const Wider weight = 1 / (scales_[i] + Wider(errors_[i]) / expected);
      system.row(row) = weight * basis.row(i);
      sides.row(row) = weight * values_.row(i);
    }
    std::vector<Wider> norms(count);
    for (int k = 0; k < count; ++k) {
      norms[k] = system.col(k).norm();
      system.col(k) /= norms[k];
      system(count_of(rows_) + k, k) = damping;
    }
    trial.coefficients = system.householderQr().solve(sides);
    for (int k = 0; k < count; ++k) trial.coefficients.row(k) /= norms[k];
    trial.residuals = basis.lazyProduct(trial.coefficients) - values_;
    double squares = 0;
    double weighted_squares = 0;
    for (int i = 0; i < count_of(scales_); ++i) {
      if (family_->samples[i].x < family_->first_x) continue;
      const double residual = static_cast<double>(trial.residuals.row(i).cwiseAbs().maxCoeff());
      const double square = std::pow(
          std::max(0.0, residual - (family_->samples[i].is_given ? 0 : errors_[i])) / scales_[i],
          2);
      squares += square;
      if (family_->samples[i].x >= relevant_.lowest) weighted_squares += square;
    }
    trial.misfit = std::sqrt(squares / count_of(scales_));
    trial.score = std::sqrt(trial.misfit * std::sqrt(weighted_squares / count_of(scales_)));
    return trial;
  }

  [[nodiscard]] WiderMatrix powers_of_x(const std::vector<long>& powers) const {
    WiderMatrix basis(count_of(scales_), count_of(powers));
    for (int i = 0; i < basis.rows(); ++i) {
      const Wider logarithm = std::log(Wider(family_->samples[i].x)) / power_denominator;
      for (int k = 0; k < basis.cols(); ++k)
        basis(i, k) = std::exp(std::max<Wider>(logarithm * powers[k], -700));
    }
    return basis;
  }

 private:
  const DensityFamily* family_;
  RelevantRange relevant_;
  std::vector<double> scales_;
  WiderMatrix values_;
  /// By sample, the largest among the targets.
  std::vector<double> errors_;
  std::vector<int> rows_;
};

}  // namespace

double power_at_zero(const DensityFamily& family, const RelevantRange& relevant) {
  return std::min(slope_from(family, family.first_x),
                  slope_from(family, std::max(family.first_x, relevant.lowest / 1e4)));
}

PowerFit fit_powers(const DensityFamily& family, const RelevantRange& relevant, double tolerance) {
  // More powers, or a fractional power of 1 − x, make the towers slower. So they must improve the
  // fit by this factor.
  constexpr double clear_gain = 1.4;
  const double lowest =
      std::clamp(power_at_zero(family, relevant) - 0.02, family.moment == 0 ? 0.03 : -0.9, 1.0);
  const int given =
      static_cast<int>(std::ranges::count(family.samples, true, &DensityFamily::Sample::is_given));
  PowerFit fit{{}, {}, scales_of(family, relevant)};
  const LeastSquares problem(family, relevant, fit.scales);
  FitTrial best;
  for (const int count : power_counts) {
    if (best.misfit <= tolerance || (count > power_counts[0] && 2 * count > given + 10)) break;
    const std::vector<long> powers = ladder_of(lowest, count);
    const WiderMatrix basis = problem.powers_of_x(powers);
    for (const long end_power : powers_at_one(family)) {
      if (best.misfit <= tolerance) break;
      FitTrial trial =
          problem.solve({powers, end_power}, basis,
                        std::clamp(best.misfit / 10, tolerance, std::max(tolerance, 1e-3)));
      if (best.powers.empty() ||
          trial.score * clear_gain * (end_power % power_denominator == 0 ? 1 : clear_gain) <
              best.score)
        best = std::move(trial);
    }
  }
  for (int target = 0; target < count_of(family.targets); ++target) {
    std::vector<PowerTerm>& terms = fit.terms.emplace_back();
    for (int k = 0; k < count_of(best.powers); ++k) {
      if (best.coefficients(k, target) == 0) continue;
      terms.push_back({Rational::parse(fmt::format("{:.20e}", best.coefficients(k, target))),
                       Rational(best.powers[k], power_denominator),
                       Rational(best.power_at_one, power_denominator)});
    }
    std::vector<double>& residuals = fit.residuals.emplace_back();
    for (const Wider residual : best.residuals.col(target))
      residuals.push_back(static_cast<double>(residual));
  }
  return fit;
}

}  // namespace gpdref::detail
