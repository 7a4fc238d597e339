#pragma once

#include "gpdref/case/case.hpp"

namespace gpdref {

/// Requests past these are refused before any work starts.
namespace limits {
/// The highest degree of the series.
inline constexpr int nmax = 4000;
/// Beyond this the conformal moments overflow a double.
inline constexpr int nmax_in_double = 300;
/// The highest last term of the towers.
inline constexpr int mmax = 1000;
/// In `fast` the input of the towers loses 2.5 bits with each term, of the 106 that it has.
inline constexpr int mmax_in_fast = 25;
/// The most digits that may be asked for.
inline constexpr int digits = 1000;
/// The largest α or β of a basis.
inline constexpr int basis_index = 100;
///@{
/// The range of a working precision that is set explicitly.
inline constexpr long fewest_bits = 16;
inline constexpr long most_bits = 65536;
///@}
/// The most entries in one list of skewnesses, scales or x.
inline constexpr int list_length = 100000;
/// The most combinations of a skewness, a scale and an x in one case.
inline constexpr int points = 1000000;
/// The most hours of one core, as `estimated_cost` predicts them.
inline constexpr double hours = 8;
/// The most memory in 10⁹ bytes, as `estimated_cost` predicts it.
inline constexpr double gigabytes = 16;
/// The work that an automatic degree may take when no digits were asked for.
inline constexpr double default_seconds = 5;
/// The work that the towers may take when no digits were asked for, beside that at each point.
inline constexpr double default_tower_seconds = 20;
/// The work that is spent on a value whose digits no degree within the limits would reach.
inline constexpr double seconds_out_of_reach = 60;
/// With more pairs of a skewness and an x, `auto` takes the towers in double unless digits are
/// asked for: in multiprecision they take about a tenth of a second at each.
inline constexpr int places_for_two_routes = 3000;
}  // namespace limits

/// A prediction from operation counts. It is the same on every machine.
struct Cost {
  double seconds = 0;  ///< The time on one core.
  double bytes = 0;    ///< The memory needed.
};

/// The time of one multiplication and addition in the arithmetic of `accuracy`.
double seconds_per_product(const Accuracy& accuracy, long lost_bits);

/// Throws InputError if `cost` is past the limits.
void require_affordable(const Cost& cost);

/// Throws InputError if the lists of a request give more than `limits::points`.
void require_point_count(double points);

/// Throws InputError if a setting is out of range or in conflict with another one.
void validate(const Case& request);

}  // namespace gpdref
