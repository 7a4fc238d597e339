#include "evolvers/known_values.hpp"

namespace gpdref::detail {

bool KnownValues::is_known(long position, double input_size) const {
  constexpr double share_of_value = 1e-2;
  constexpr double share_of_input = 1e-6;
  const auto least_size = [&](long at) {
    return std::fmax(std::abs(sums.values[at]) - sums.errors[at], 0);
  };
  const double other_side =
      is_complex ? least_size((position + point_count) % std::ssize(sums.values)) : 0;
  return sums.errors[position] <=
         std::max(share_of_value * std::max(least_size(position), other_side),
                  share_of_input * input_size);
}

bool KnownValues::is_known_point(int point, double input_size) const {
  for (long i = point; i < std::ssize(sums.values); i += point_count) {
    if (!is_known(i, input_size)) return false;
  }
  return true;
}

void KnownValues::forget_unknown(int point, double input_size) const {
  for (long i = point; i < std::ssize(sums.values); i += point_count) {
    if (is_known(i, input_size)) continue;
    sums.errors[i] = std::fmin(sums.errors[i] + std::abs(sums.values[i]), INFINITY);
    sums.values[i] = NAN;
  }
}

}  // namespace gpdref::detail
