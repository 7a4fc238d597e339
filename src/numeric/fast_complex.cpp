#include "numeric/fast_complex.hpp"

#include <boost/math/special_functions/gamma.hpp>

namespace gpdref::detail {
namespace {

/// What Stirling's series adds to (z − ½) ln z − z + ½ ln 2π, for |z| ≥ 14 away from the poles.
ComplexDouble stirling_rest(const ComplexDouble& z) {
  const ComplexDouble inverse = over(1, z);
  const ComplexDouble step = times(inverse, inverse);
  ComplexDouble sum;
  for (const double coefficient :
       {1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12})
    sum = times(sum, step) + coefficient;
  return times(sum, inverse);
}

}  // namespace

// The two logarithms of Γ are subtracted term by term, since each alone may be large.
ComplexDouble beta_at(ComplexDouble z, double a) {
  const auto is_far = [](const ComplexDouble& w) {
    return std::norm(w) > 200 && (w.real() > 0 || std::abs(w.imag()) > 7);
  };
  ComplexDouble shifts = 1;
  for (; !is_far(z) || !is_far(z + a); z += 1) shifts = times(shifts, over(z + a, z));
  const ComplexDouble ratio = over(a, z);
  const ComplexDouble log_ratio(std::log1p(2 * ratio.real() + std::norm(ratio)) / 2,
                                std::atan2(ratio.imag(), 1 + ratio.real()));
  const ComplexDouble change = times(z - 0.5, log_ratio) + a * (std::log(z + a) - 1.0) +
                               stirling_rest(z + a) - stirling_rest(z);
  using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return times(shifts, std::exp(boost::math::lgamma(a, InDouble()) - change));
}

}  // namespace gpdref::detail
