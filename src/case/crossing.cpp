#include "case/inputs.hpp"

#include <algorithm>
#include <cmath>

namespace gpdref::detail {

double coupling_growth(const Case& request, const Rational& q2) {
  const PrecisionScope scope(64);
  const Float ratio =
      request.alphas<Float>(std::min(q2, request.q02)) / request.alphas<Float>(request.q02);
  return std::max(0.0, to_double(log(ratio)));
}

double power_at_crossing(const Case& request, const Rational& q2) {
  // Going down, the power falls by 2C_F/|β0| for each unit of ln α_s in the quark, and by 2C_A/|β0|
  // in the gluon. These rates allow for any N_f, and for the next order.
  constexpr Doublet<double> rate{0.45, 1};
  // Evolution gives every distribution the kink of its partial waves.
  constexpr Doublet<double> of_waves{1, 2};
  double lowest = INFINITY;
  for (int parton = 0; parton < 2; ++parton) {
    const double own =
        input_traits(request, request.evolved_sectors(), {parton}).powers.at_crossing;
    lowest = std::min(
        lowest, std::min(own, of_waves[parton]) - rate[parton] * coupling_growth(request, q2));
  }
  return lowest;
}

double extrapolation_safety(double power) {
  // Extrapolations that converge slowly lie closer to each other than to the limit.
  constexpr double usual_safety = 5;
  return power > least_power_at_crossing ? usual_safety / std::min(1.0, 2 * power) : INFINITY;
}

}  // namespace gpdref::detail
