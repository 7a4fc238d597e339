#pragma once

#include <cfloat>
#include <span>
#include <vector>

#include "gpdref/densities/fit.hpp"
#include "solver/densities/density_samples.hpp"

namespace gpdref::detail {

/// A case with sums of powers in place of the densities that are known only by their values.
class DensityFit {
 public:
  /// `request` must be valid. Unless `all` is set, what no evolved sector needs is left out.
  DensityFit(const Case& request, const RelevantRange& relevant, bool all = false);

  /// The case with the fitted powers. It aims at no more digits than the fit can give.
  [[nodiscard]] const Case& fitted() const { return fitted_; }
  /// Cases in double, whose values add up in size to an estimate of the fit's effect on a value.
  [[nodiscard]] const std::vector<Case>& doubts() const { return doubts_; }
  /// Widens the error of `value` by the value that one of those cases has at the same point.
  void add_doubt(Value& value, const Value& doubt, long scale) const;
  /// Whether the true value is zero at this place, if that of the fit is.
  [[nodiscard]] bool vanishes_at(const KinematicPoint& place, long scale) const;
  /// Adds an error of 100% to the values at a point that lies below the samples, with a warning.
  void distrust_if_below_samples(const KinematicPoint& place, std::span<Value> values);

  /// Whether the fit follows every density. If not, they may be too rough for any route.
  [[nodiscard]] bool is_good() const { return is_good_; }
  /// The digits to which the densities are known between their samples.
  [[nodiscard]] double digits_of_samples() const { return digits_of_samples_; }
  [[nodiscard]] const std::vector<FittedDensity>& densities() const { return densities_; }
  [[nodiscard]] const FitReport& report() const { return report_; }

 private:
  void add_envelope(const Case& request, const FitTarget& target,
                    const std::vector<PowerTerm>& terms);
  void add_doubts_of_kernel();
  void describe(const RelevantRange& relevant, double below_samples);

  Case fitted_;
  std::vector<Case> doubts_;
  /// What the terms of each doubt share: the parton, the half of the envelope, and the sign in each
  /// sector.
  std::vector<std::vector<int>> signs_;
  std::vector<FittedDensity> densities_;
  FitReport report_;
  /// By scale, the factor from a doubt to an error.
  std::vector<double> factors_;
  double first_x_ = 0;
  double digits_of_samples_ = DBL_DIG;
  bool is_good_ = true;
  bool ends_at_zero_ = true;
};

}  // namespace gpdref::detail
