#include "towers/tower_costs.hpp"

#include <algorithm>
#include <cmath>

#include "case/work.hpp"

namespace gpdref::detail {
namespace {

/// Up to two limbs Arb allocates nothing.
double seconds_per_complex_product(long bits) {
  const double limbs = static_cast<double>(bits) / 64;
  return bits <= 128 ? 0.42e-6 : 0.44e-6 + 0.025e-6 * std::pow(limbs, 1.55);
}

}  // namespace

TowerCosts::TowerCosts(const Case& request, Observable observable)
    : request_(&request),
      sectors_(request.evolved_sectors()),
      span_(coupling_span(request)),
      stages_(request.evolves() ? 1 + crossings(request) : 0),
      legs_(request.evolves() ? count_of(request.q2) + stages_ - 1 : 0),
      values_(count_of(request.q2) * values_per_scale(request, observable)) {
  for (const Sector sector : sectors_) {
    const auto [quark, gluon] = request.input_of(sector, Skewness::from_xi(0));
    input_terms_ += count_of(quark) + count_of(gluon);
  }
}

double TowerCosts::of_node(int mmax, long bits, long tolerance_bits) const {
  const double rows = mmax + 1;
  const double pairs = rows * mmax / 2;
  const double taylor_terms =
      (span_ / 1.2 + 0.4 * legs_) * (0.3 * static_cast<double>(tolerance_bits) + 14);
  double products = 800 + 20 * rows;
  double longer_products = input_terms_ * (150 + 8 * rows);
  for (const Sector sector : sectors_) {
    const double partons = request_->channel_of(sector).partons();
    const double blocks = partons * partons;
    longer_products += partons * (0.6 * pairs + 12 * rows);
    products += rows * blocks * (20 * stages_ + 15 * legs_);
    if (!request_->evolves() || request_->scheme.order == Order::lo) continue;
    products += stages_ * (2500 + 100 * rows * blocks + pairs * (8 + 5 * blocks));
    products += request_->scheme.is_integrated()
                    ? taylor_terms * (0.2 * pairs * blocks + 10 * rows * partons)
                    : blocks * (pairs * (3 * stages_ + 2 * legs_) + 40 * rows * legs_);
  }
  return products * seconds_per_complex_product(bits) +
         longer_products * seconds_per_complex_product(bits + 5L * mmax);
}

double TowerCosts::of_site_at_node(const Site& site, long bits) const {
  const bool is_closed_form = site.xi == 0 || site.x == site.xi;
  const double start =
      is_closed_form ? 60 : 150 + std::min(2500.0, static_cast<double>(bits) / site.angle);
  return (site.is_below() ? 2 : 1) * (start + (8 + 2 * values_) * site.mmax) *
         seconds_per_complex_product(bits);
}

double TowerCosts::of_limits(const Site& site, long bits) const {
  return values_ * (0.4 * site.mmax + 12) * site.mmax * site.mmax *
         seconds_per_complex_product(bits + 2L * site.mmax + 32);
}

double TowerCosts::bytes_of_node(int mmax, long bits) const {
  return ((4 * values_ + 12) * (mmax + 1) + 400) * (100 + static_cast<double>(bits) / 4);
}

}  // namespace gpdref::detail
