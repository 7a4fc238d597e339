#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "case/inputs.hpp"
#include "case/route.hpp"
#include "case/sweep.hpp"
#include "gpdref/numeric/value.hpp"
#include "towers/evolved_contour.hpp"

namespace gpdref::detail {

/// Turns the kinematic points of a case into points of the towers. `request` must outlive it.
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
/// The answer that the towers start from, in any arithmetic. All its values are unknown, except
/// those that are known to vanish at the places `beyond_towers`, which have no TowerPoint.
Answer answer_before_sums(const Question& question, const Positions& beyond_towers);

/// The factor from the sum over the towers of one signature, which is at |x| and in the symmetric
/// variables, to the value of a parton in the variables of the case.
Rational factor_of_sum(const Case& request, const KinematicPoint& place, int sigma, int parton);

/// Whether a run with these bits works in WideComplex. A precision that the user fixes always means
/// Arb, so that one type can be checked against the other.
inline bool is_wide(const Case& request, long bits) {
  return !request.accuracy.bits && bits <= WideComplex::most_bits - WideComplex::limb_bits;
}

/// One run of the towers, for each signature of a case. The work at a point is done at the working
/// precision, which may be below that of the run.
class TowerValues {
 public:
  /// `request` must outlive this object. Its input must be at least as singular as the input at
  /// each of `transfers`.
  TowerValues(const Case& request, std::span<const Rational> transfers,
              const std::vector<TowerPoint>& points, long bits, Resolution resolution);

  /// The values by transfer and scale as one index, and then by part. `point` belongs to `place`,
  /// and its sum is no longer than the one that the constructor was given.
  [[nodiscard]] std::vector<std::vector<Value>> at(const Observable& observable,
                                                   const KinematicPoint& place,
                                                   const TowerPoint& point) const;
  /// The number of nodes on all its contours.
  [[nodiscard]] int node_count() const;

 private:
  /// The sum of the terms at a point, with its errors of rounding, truncation and quadrature.
  [[nodiscard]] Value sum_of(const Terms& terms, const TowerPoint& point, int scale) const;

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
