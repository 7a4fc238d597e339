#include "series/cost.hpp"

#include <cmath>

#include "case/inputs.hpp"
#include "case/work.hpp"

namespace gpdref {
namespace {

using detail::coupling_span;
using detail::crossings;
using detail::expected_bits;
using detail::floats_per_number;

/// The matrix-vector products of the `exact` solution at one skewness.
double taylor_terms(const Case& request, double bits) {
  const bool certified = request.accuracy.arithmetic == Arithmetic::certified;
  const double wanted =
      certified ? bits
                : static_cast<double>(bits_for_digits(request.accuracy.wanted_digits()) + 60);
  const double steps =
      coupling_span(request) / 0.8 + 0.5 * (count_of(request.q2) + crossings(request));
  return steps * wanted / 2;
}

/// The set-up multiplies three triangular matrices in multiprecision.
Cost fast_cost(const Case& request, Sector sector, int nmax) {
  const double size = (nmax + 10.0) / 2;
  const double blocks = std::pow(request.channel_of(sector).partons(), 2);
  const bool by_scale =
      request.scheme.needs_two_loops() && request.scheme.solution == Solution::product;
  const double scales = count_of(request.q2);
  const double matrices =
      request.evolves() ? (by_scale ? scales + crossings(request) : 1.5 * (1 + crossings(request)))
                        : 0;
  const long bits = predicted_lost_bits(request, nmax);
  const double set_up = matrices * blocks * size * size * (size / 3 + 30) *
                        seconds_per_product({Arithmetic::mpfr, {}, {}}, bits);
  const double sums =
      1e-5 * size * scales * count_of(request.x) * (request.takes_limit() ? 3 : 0.3);
  return {count_of(request.skewness) *
              (set_up + 4e-8 * std::pow(size, 3) + sums + 1e-7 * size * size * scales),
          size * size * (blocks + 4) * (100 + static_cast<double>(bits) / 8)};
}

Cost conformal_cost(const Case& request, Sector sector, int nmax) {
  const long lost_bits = predicted_lost_bits(request, nmax);
  const double bits = expected_bits(request.accuracy, lost_bits);
  const double bytes_per_number = floats_per_number(request.accuracy) * (64 + bits / 8);

  const double degree = nmax + 10.0;
  const double partons = request.channel_of(sector).partons();
  const double pairs = degree * degree / (request.support == Support::full ? 8 : 4);
  const double scales = count_of(request.q2);
  const int terms = detail::input_traits(request, {sector}).terms;
  double products = pairs * (terms + partons * (6 + scales)) +
                    degree * (600 + 300 * scales + count_of(request.x) * (2 + partons * scales));
  if (request.takes_limit()) products += 12 * degree * count_of(request.x) * partons * scales;
  double numbers = degree * (40 + 8 * scales);
  if (request.evolves() && request.scheme.is_integrated()) {
    products += partons * (pairs * partons + 10 * degree) * (10 + taylor_terms(request, bits));
    numbers += pairs * partons * partons;
  } else if (request.evolves() && request.scheme.needs_two_loops()) {
    products += pairs * partons * partons * (7 + 2 * scales + 9 * crossings(request));
  }
  const double values = count_of(request.skewness) * scales * count_of(request.x) * partons;
  return {count_of(request.skewness) * products * seconds_per_product(request.accuracy, lost_bits),
          (numbers + 3 * values) * bytes_per_number};
}

}  // namespace

// The Legendre polynomial of degree N has coefficients as large as (1 + √2)^N, and the one on
// 0 ≤ x ≤ 1 the square of that. Intervals lose this much at every skewness.
long predicted_lost_bits(const Case& request, int nmax) {
  const double per_degree =
      (request.support == Support::full ? 1 : 2) * std::log2(1 + std::sqrt(2));
  const double integration =
      request.scheme.is_integrated() && request.evolves() ? 25 * coupling_span(request) : 0;
  return std::lround(per_degree * nmax + integration);
}

Cost estimated_cost(const Case& request, int nmax) {
  const bool is_exact = detail::input_traits(request).is_exact;
  Cost total;
  for (const Sector sector : request.evolved_sectors()) {
    Cost part = request.accuracy.arithmetic == Arithmetic::fast
                    ? fast_cost(request, sector, nmax)
                    : conformal_cost(request, sector, nmax);
    if (!is_exact) {  // its deviation is evolved too, and each needs a quadrature
      part.seconds =
          2 * part.seconds + count_of(request.skewness) * (0.01 + 6e-9 * std::pow(nmax, 3));
      part.bytes += 40.0 * count_of(request.skewness) * nmax;
    }
    total = {total.seconds + part.seconds, total.bytes + part.bytes};
  }
  return total;
}

}  // namespace gpdref
