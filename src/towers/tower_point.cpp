#include "towers/tower_point.hpp"

#include <algorithm>
#include <cmath>

#include "gpdref/numeric/real.hpp"

namespace gpdref::detail {

TowerPoint::TowerPoint(Rational skewness, Rational fraction, Rational end_of_input)
    : xi(std::move(skewness)), x(std::move(fraction)), end(std::move(end_of_input)) {
  // Enough bits for the distance of x from the end and from ξ.
  const PrecisionScope scope(
      64 +
      std::lround(-upper((end - x) * (x == xi ? 1 : std::min<Rational>(abs(x - xi), 1))).log2()));
  const Real root = sqrt(Real(abs(square(x) - square(xi))));
  const Real reach = is_below() ? Real(xi / 2) : (x + root) / 2;
  log_reach = to_double(log(reach)) / std::log(2);
  min_of_x_and_xi = to_double(std::min(x, xi));
  log_ratio = xi == 0 ? 0 : to_double(log(xi / reach)) / std::log(2);
  if (is_below()) {
    angle = std::atan2(to_double(root / xi), to_double(x / xi));
  } else if (xi == 0) {
    angle = INFINITY;
    last_term = 0;
  } else {
    // Above X = 1/2, an end of the support at x = 1 is a nearer singular point than x = ξ.
    const Real nearness = end == 1 ? std::min(Real(1), 1 / reach - 1) : Real(1);
    angle = to_double(log(square(2 * reach / xi) * nearness)) / 2;
    if (end == 1 && x > xi) end_angle = to_double(log(4 * reach * (1 - reach) / square(xi))) / 2;
  }
}

}  // namespace gpdref::detail
