#include "series/series_route.hpp"

#include <algorithm>

#include "case/sweep.hpp"
#include "series/cost.hpp"
#include "series/regularity.hpp"

namespace gpdref::detail {
namespace {

constexpr int lowest_automatic_degree = 60;
constexpr int degree_spacing = 20;

int highest_degree_within(const Case& request, double seconds) {
  int low = lowest_automatic_degree / degree_spacing;
  int high = limits::nmax / degree_spacing;
  while (low < high) {
    const int middle = (low + high + 1) / 2;
    const Cost cost = estimated_cost(request, middle * degree_spacing);
    if (cost.seconds <= seconds && cost.bytes <= limits::gigabytes * 1e9) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low * degree_spacing;
}

int rounded_degree(double degree) {
  return degree_spacing * static_cast<int>(std::ceil(degree / degree_spacing));
}

/// Calls `visit` with the position of each value, its regularity and its t.
template <class Visitor>
void for_each_value(const Case& request, const Visitor& visit) {
  const ValueLayout layout(request);
  for (int s = 0; s < count_of(request.skewness); ++s) {
    const Skewness skewness = request.skewness_of(request.skewness[s]);
    for (int parton = 0; parton < request.channel().partons(); ++parton) {
      const Regularity regularity(request, skewness, parton);
      for (int point = 0; point < count_of(request.x); ++point) {
        const Rational t = request.t_of(skewness, request.x[point]);
        for (int scale = 0; scale < count_of(request.q2); ++scale)
          visit(layout(s, scale, point, parton), regularity, t);
      }
    }
  }
}

}  // namespace

int degree_in_reach(const Case& request) {
  const Accuracy& accuracy = request.accuracy;
  return highest_degree_within(request, accuracy.insists()
                                            ? limits::hours * 3600
                                            : accuracy.seconds.value_or(limits::default_seconds));
}

int first_degree(const Case& request) {
  const Accuracy& accuracy = request.accuracy;
  int highest = highest_degree_within(request, accuracy.seconds.value_or(limits::default_seconds));
  if (!accuracy.is_adaptive() && accuracy.arithmetic != Arithmetic::fast) {
    // Past about four fifths of the degree at which all bits are lost, rounding outgrows
    // truncation.
    const double bits_per_degree = static_cast<double>(predicted_lost_bits(request, 1000)) / 1000;
    const auto bits = static_cast<double>(accuracy.bits.value_or(DBL_MANT_DIG));
    highest = std::clamp(static_cast<int>(0.8 * bits / bits_per_degree), 16, highest);
  }
  require_affordable(estimated_cost(request, highest));
  double needed = lowest_automatic_degree;
  for_each_value(request, [&](int /*position*/, const Regularity& regularity, const Rational& t) {
    if (needed < highest)
      needed =
          std::max(needed, regularity.degree_to_gain(t, accuracy.wanted_digits() + spare_digits));
  });
  return needed < highest ? std::min(highest, rounded_degree(needed)) : highest;
}

int next_degree(const Case& request, int nmax, const std::vector<Value>& values) {
  if (!request.accuracy.is_adaptive()) return nmax;
  const bool insists = request.accuracy.insists();
  const int digits = request.accuracy.wanted_digits();
  const int highest = degree_in_reach(request);
  // The degree that is still tried when the digits are out of reach.
  const int in_vain =
      insists ? highest_degree_within(request, limits::seconds_out_of_reach) : highest;
  const Magnitude scale = zero_scale(values);
  int next = nmax;
  for_each_value(request, [&](int position, const Regularity& regularity, const Rational& t) {
    const Value& value = values[position];
    if (meets_digits(value, digits, scale) || !value.is_led_by_truncation()) return;
    const double needed = nmax + regularity.degree_to_gain(t, digits - value.digits(digits) + 2);
    // The estimate of the need is rough, so a degree somewhat past the limit is still worth a try.
    const bool in_reach = needed <= 1.1 * highest;
    next =
        std::max(next, in_reach ? std::min(highest, rounded_degree(std::max(needed, 1.15 * nmax)))
                                : in_vain);
  });
  return next;
}

}  // namespace gpdref::detail
