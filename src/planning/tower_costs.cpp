#include "planning/tower_costs.hpp"

#include <algorithm>
#include <cmath>

#include "case/inputs.hpp"
#include "case/work.hpp"
#include "planning/rules.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

double seconds_per_complex_product(const Case& request, long bits) {
  const auto [of_two_limbs, fixed, per_limb, power] = rules::product;
  return (is_wide(request, bits) ? rules::share_of_wide_product : 1) *
         (bits <= 128 ? of_two_limbs
                      : fixed + per_limb * std::pow(static_cast<double>(bits) / 64, power));
}

double bytes_per_ball(long bits) { return 200 + static_cast<double>(bits) / 4; }

}  // namespace

TowerCosts::TowerCosts(const Case& request, const Observable& observable)
    : request_(&request),
      sectors_(request.evolved_sectors()),
      span_(coupling_span(request)),
      stages_(request.evolves() ? 1 + crossings(request) : 0),
      legs_(request.evolves() ? count_of(request.q2) + stages_ - 1 : 0),
      values_(count_of(request.q2) * count_of(observable.parts)),
      input_terms_(input_traits(request).terms) {}

double TowerCosts::of_node(int mmax, long bits, long tolerance_bits) const {
  using namespace rules;
  const double taylor_terms =
      (span_ / taylor.span_of_step + taylor.steps_per_leg * legs_) *
      (taylor.terms_per_bit * static_cast<double>(tolerance_bits) + taylor.more_terms);
  const Count& of_block = is_wide(*request_, bits) ? sliced_block : taylor_block;
  double products = node.of(mmax);
  double longer_products = input_terms_ * input_term.of(mmax);
  for (const Sector sector : sectors_) {
    const double partons = request_->channel_of(sector).partons();
    const double blocks = partons * partons;
    longer_products += partons * input_parton.of(mmax);
    products += blocks * (stages_ * one_loop_stage.of(mmax) + legs_ * one_loop_leg.of(mmax));
    if (!request_->scheme.needs_two_loops()) continue;
    products += stages_ * (two_loop_sector.of(mmax) + blocks * two_loop_stage.of(mmax));
    products +=
        request_->scheme.is_integrated()
            ? taylor_terms * (blocks * of_block.of(mmax) + partons * taylor_parton.of(mmax))
            : blocks * (stages_ * perturbative_stage.of(mmax) + legs_ * perturbative_leg.of(mmax));
  }
  return products * seconds_per_complex_product(*request_, bits) +
         longer_products * seconds_per_complex_product(*request_, bits + 3L * mmax);
}

double TowerCosts::of_site_at_node(const Site& site, long bits) const {
  using rules::kernel;
  const double steps = static_cast<double>(bits) / site.angle;
  const double start = site.xi == 0 || site.x == site.xi ? kernel.closed_form
                       : steps < kernel.longest_series   ? kernel.start + steps
                                                       : kernel.transformation * std::pow(bits, 2);
  return (site.is_below() ? 2 : 1) *
         (start + (kernel.per_term + kernel.per_value * values_) * site.mmax) *
         seconds_per_complex_product(*request_, bits);
}

double TowerCosts::of_limits(const Site& site, long bits) const {
  using rules::kernel;
  return values_ * (kernel.limit_per_cube * site.mmax + kernel.limit_per_square) * site.mmax *
         site.mmax * seconds_per_complex_product(*request_, bits);
}

double TowerCosts::bytes_of_node(int mmax, long bits) const {
  return ((4 * values_ + 12) * (mmax + 1) + 400) * bytes_per_ball(bits);
}

// Two partons, in two normalisations of the gluon.
double TowerCosts::bytes_of_transfer(int mmax, long bits) const {
  return 4.0 * count_of(request_->q2) * (mmax + 1) * bytes_per_ball(bits);
}

}  // namespace gpdref::detail
