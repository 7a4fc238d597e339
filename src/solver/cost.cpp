#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/solver/limits.hpp"

namespace gpdref {
namespace {

double expected_bits(const Accuracy& accuracy, long lost_bits) {
  if (!accuracy.is_adaptive()) return static_cast<double>(accuracy.bits.value_or(64));
  return static_cast<double>(lost_bits + bits_for_digits(accuracy.wanted_digits()) + 48);
}

double floats_per_number(const Accuracy& accuracy) {
  return accuracy.arithmetic == Arithmetic::certified ? 2 : 1;
}

/// How far the scales reach from the input's, in ln α_s.
double coupling_span(const Case& request) {
  const auto log_alphas = [&](const Rational& q2) {
    const PrecisionScope scope(64);
    return to_double(log(request.alphas<Float>(q2)));
  };
  const auto [lowest, highest] = std::ranges::minmax(request.q2);
  return log_alphas(std::min(lowest, request.q02)) - log_alphas(std::max(highest, request.q02));
}

/// The thresholds on the way, each of which starts another evolution.
double crossings(const Case& request) {
  const auto [lowest, highest] = std::ranges::minmax(request.q2);
  const auto legs =
      request.flavour_scheme().legs(std::min(lowest, request.q02), std::max(highest, request.q02));
  return std::max(0, count_of(legs) - 1);
}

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
      request.scheme.order == Order::nlo && request.scheme.solution == Solution::product;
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
  const auto [quark, gluon] = request.input_of(sector, Skewness::from_xi(0));
  double products = pairs * (count_of(quark) + count_of(gluon) + partons * (6 + scales)) +
                    degree * (600 + 300 * scales + count_of(request.x) * (2 + partons * scales));
  if (request.takes_limit()) products += 12 * degree * count_of(request.x) * partons * scales;
  double numbers = degree * (40 + 8 * scales);
  if (request.evolves() && request.scheme.is_integrated()) {
    products += partons * (pairs * partons + 10 * degree) * (10 + taylor_terms(request, bits));
    numbers += pairs * partons * partons;
  } else if (request.evolves() && request.scheme.order == Order::nlo) {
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

double seconds_per_product(const Accuracy& accuracy, long lost_bits) {
  const double limbs = expected_bits(accuracy, lost_bits) / 64;
  return floats_per_number(accuracy) * (0.17e-6 + 1.1e-9 * std::pow(limbs, 1.8));
}

Cost estimated_cost(const Case& request, int nmax) {
  Cost total;
  for (const Sector sector : request.evolved_sectors()) {
    Cost part = request.accuracy.arithmetic == Arithmetic::fast
                    ? fast_cost(request, sector, nmax)
                    : conformal_cost(request, sector, nmax);
    if (request.is_sampled()) {  // its deviation is evolved too, and each needs a quadrature
      part.seconds =
          2 * part.seconds + count_of(request.skewness) * (0.01 + 6e-9 * std::pow(nmax, 3));
      part.bytes += 40.0 * count_of(request.skewness) * nmax;
    }
    total = {total.seconds + part.seconds, total.bytes + part.bytes};
  }
  return total;
}

void require_affordable(const Cost& cost) {
  const char* const advice =
      "shorten the lists, or lower --nmax or --digits; the exact solution is also far cheaper "
      "with --arithmetic mpfr";
  if (cost.seconds > limits::hours * 3600) {
    throw InputError(
        fmt::format("this would take about {:.0f} hours of one core, past the limit of {}; {}",
                    cost.seconds / 3600, limits::hours, advice));
  }
  if (cost.bytes > limits::gigabytes * 1e9) {
    throw InputError(fmt::format("this would need about {:.0f} GB, past the limit of {}; {}",
                                 cost.bytes / 1e9, limits::gigabytes, advice));
  }
}

}  // namespace gpdref
