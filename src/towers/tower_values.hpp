#pragma once

#include <optional>
#include <vector>

#include <variant>
#include "case/inputs.hpp"
#include "case/route.hpp"
#include "case/sweep.hpp"
#include "gpdref/numeric/value.hpp"
#include "towers/evolved_contour.hpp"

namespace gpdref::detail {

/// Finds the points of a case. `request` must outlive this object.
class TowerPoints {
 public:
  explicit TowerPoints(const Case& request)
      : request_(&request),
        traits_(input_traits(request)),
        last_term_(last_term_of_towers(request)) {}

  /// Empty from within 1e-12 of an end of the input on, and at x = ξ = 0, where the contour
  /// integral does not converge.
  [[nodiscard]] std::optional<TowerPoint> at(const KinematicPoint& place) const;

 private:
  const Case* request_;
  InputTraits traits_;
  std::optional<int> last_term_;
};

/// Whether the value of a parton is known to be zero at a place that has no TowerPoint.
bool vanishes_beyond_towers(const Case& request, const KinematicPoint& place, int parton);
/// Makes the values at such a place zero where that is known, and else unknown.
void answer_beyond_towers(const Question& question, int place, Answer& answer);

/// What takes the sum over the towers of one signature, which is at |x| and in the symmetric
/// variables, to the value of a parton at a place.
Rational factor_of_sum(const Case& request, const KinematicPoint& place, int sigma, int parton);

struct SumSettings {
  Sum sum;
  /// The plain sum serves if it has this many digits.
  int digits;
  /// See `power_at_crossing`.
  double power_at_crossing;
  Resolution resolution;
  bool is_wide = false;
  bool has_steep_poles = false;
  /// See `steepest_power`.
  double steepest = 0;
};

/// The sum of the terms at a point, with the three parts of its error.
Value sum_of_tower(const Terms& terms, const TowerPoint& point, const SumSettings& settings);

/// Whether a run with these bits works in WideComplex. A fixed precision always means Arb, which
/// makes that the check.
inline bool is_wide(const Case& request, long bits) {
  return !request.accuracy.bits && bits <= WideComplex::most_bits - WideComplex::limb_bits;
}

/// One run of the towers, for each signature of a case. The work at a point is done at the working
/// precision, which may be below that of the run.
class TowerValues {
 public:
  /// `request` must outlive this object, and its input cover those at `transfers`.
  TowerValues(const Case& request, std::span<const Rational> transfers,
              const std::vector<TowerPoint>& points, long bits, Resolution resolution);

  /// By transfer and scale as one index, and by part. `point` is that of the place, and ends no
  /// later than the one that was given.
  [[nodiscard]] std::vector<std::vector<Value>> at(const Observable& observable,
                                                   const KinematicPoint& place,
                                                   const TowerPoint& point) const;
  /// Of all its contours.
  [[nodiscard]] int node_count() const;

 private:
  [[nodiscard]] SumSettings settings_at(int scale) const;

  const Case* request_;
  long bits_;
  double steepest_;
  Resolution resolution_;
  /// By transfer and scale.
  std::vector<double> powers_at_crossing_;
  /// By transfer.
  std::vector<std::vector<TermShape>> shapes_;
  std::vector<std::pair<int, std::variant<EvolvedContour<Complex>, EvolvedContour<WideComplex>>>>
      contours_;
};

}  // namespace gpdref::detail
