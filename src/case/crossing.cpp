#include "case/crossing.hpp"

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
  // Evolution gives every distribution the kink of the quark's partial waves.
  Doublet<double> powers{1, 2};
  if (request.is_sampled()) powers = {0.25, 1};
  for (const Sector sector : request.evolved_sectors()) {
    const Doublet<DoubleDistribution> input = request.input_of(sector, Skewness::from_xi(0));
    for (int parton = 0; parton < 2; ++parton) {
      for (const DoubleDistributionTerm& term : input[parton])
        powers[parton] = std::min(powers[parton], to_double(term.p + term.b + 1));
    }
  }
  // Going down, the power falls by 2C_A/|β0| for each unit of ln α_s in the gluon, and by
  // 2C_F/|β0| in the quark. These rates allow for any N_f, and for the next order.
  const double fall = coupling_growth(request, q2);
  return std::min(powers.quark - 0.45 * fall, powers.gluon - fall);
}

double extrapolation_safety(double power) {
  return power > 0.02 ? 5 / std::min(1.0, 2 * power) : INFINITY;
}

}  // namespace gpdref::detail
