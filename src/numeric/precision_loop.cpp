#include "gpdref/numeric/precision_loop.hpp"

#include <algorithm>

namespace gpdref {
namespace {

constexpr long guard_bits = 24;
constexpr int most_attempts = 8;

Magnitude zero_threshold(int digits, const Magnitude& scale) {
  return scale * Magnitude::power_of_ten(-2.0 * digits - 30);
}

/// The further bits that would put the rounding error two digits below the last one printed.
long missing_bits(const Value& value, int digits, const Magnitude& scale) {
  if (!value.rounding.is_finite() || !value.centre.is_finite()) return working_precision();
  const Value rounded{value.centre, value.rounding, {}};
  if (meets_digits(rounded, digits + 2, scale) ||
      value.rounding * 100.0 < value.truncation + value.input) {
    return 0;
  }
  // With no digit known the size of the value is unknown too, so aim at showing it to be zero.
  const Magnitude target = rounded.digits(1) > 0
                               ? lower(value.centre) * Magnitude::power_of_ten(-digits - 3)
                               : zero_threshold(digits + 2, scale);
  const double missing = (value.rounding / target).log2();
  return std::lround(std::clamp(missing, 1.0, 1e9));
}

}  // namespace

bool meets_digits(const Value& value, int digits, const Magnitude& scale) {
  return value.digits(digits) == digits ||
         (value.digits(1) == 0 &&
          upper(value.centre) + value.error() < zero_threshold(digits, scale));
}

Magnitude detail::zero_scale(const std::vector<Value>& values) {
  Magnitude largest;
  for (const Value& value : values) {
    if (value.digits(1) > 0) largest = std::max(largest, upper(value.centre));
  }
  return largest.is_zero() ? Magnitude(1) : std::min(largest, Magnitude(1));
}

detail::LoopResult detail::raise_precision(const Accuracy& accuracy, long lost_bits,
                                           const Attempt& attempt) {
  const int digits = accuracy.wanted_digits();
  if (!accuracy.is_adaptive()) {
    const long bits = accuracy.bits.value_or(DBL_MANT_DIG);
    const PrecisionScope scope(bits);
    return {attempt(std::min(bits, bits_for_digits(digits) + 3 * guard_bits)), bits};
  }
  long bits = bits_for_digits(digits) + guard_bits + lost_bits;
  const long cap = 4 * bits + 20000;
  for (int tries = 1;; ++tries) {
    bits = (bits + 63) / 64 * 64 - 1;  // whole limbs cost no more, and MPFR likes a spare bit
    const PrecisionScope scope(bits);
    std::vector<Value> values = attempt(bits - lost_bits);
    const Magnitude scale = zero_scale(values);
    long missing = 0;
    for (const Value& value : values) {
      missing = std::max(missing, missing_bits(value, digits, scale));
    }
    if (missing == 0 || tries == most_attempts || bits >= cap) return {std::move(values), bits};
    bits = std::min(cap, bits + (missing + guard_bits) * tries);
  }
}

}  // namespace gpdref
