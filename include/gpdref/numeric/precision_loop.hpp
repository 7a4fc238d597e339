#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/value.hpp"

namespace gpdref {

/// The kind of number that a computation uses, which decides whether its rounding error is proved.
enum class Arithmetic {
  certified,     ///< MPFI intervals: the rounding error is an enclosure
  mpfr,          ///< MPFR floats with a running error estimate
  plain_double,  ///< the same formulas in double, with a running error estimate
  fast,          ///< double in the Legendre basis, after a set-up in multiprecision
};

/// The arithmetic of a computation and the accuracy wanted of it.
struct Accuracy {
  /// By default intervals, whose rounding error is an enclosure and not an estimate.
  Arithmetic arithmetic = Arithmetic::certified;
  /// Significant digits. Unset, 16 are aimed at and a shortfall is no failure.
  std::optional<int> digits;
  /// A fixed precision for `mpfr`, instead of the automatic one.
  std::optional<long> bits;
  /// If set, the digits are pursued only as far as about this much work allows. It is predicted
  /// from the case, in seconds of one core, and never read from the clock.
  std::optional<double> seconds{};
  /// Whether the work at each point comes on top of `seconds`, as it does on top of the default.
  bool plus_points = false;

  /// The cap on the predicted work: twice `seconds`, and none with `plus_points` or no `seconds`.
  [[nodiscard]] double most_seconds() const {
    return seconds && !plus_points ? 2 * *seconds : std::numeric_limits<double>::infinity();
  }
  /// Whether the work may grow to the limits for the sake of the digits.
  [[nodiscard]] bool insists() const { return digits && !seconds; }

  /// The significant digits aimed at: `digits`, or 16 if that is unset.
  [[nodiscard]] int wanted_digits() const { return digits.value_or(16); }
  /// Whether the precision rises until the digits are met.
  [[nodiscard]] bool is_adaptive() const {
    return !bits && (arithmetic == Arithmetic::certified || arithmetic == Arithmetic::mpfr);
  }
};

/// Whether `value` has its digits, or is zero to twice as many relative to `scale`. An exact zero
/// that rounding hides never gains a relative digit, so it needs the absolute criterion.
bool meets_digits(const Value& value, int digits, const Magnitude& scale);

namespace detail {

/// One run at the working precision. Its argument is the part of that precision, in bits, which
/// is expected to survive.
using Attempt = std::function<std::vector<Value>(long)>;

struct LoopResult {
  std::vector<Value> values;
  long bits = 0;
};

/// Repeats `attempt` with more bits until rounding leaves every value its digits, up to a cap.
/// `lost_bits` predicts the cancellation, so that the first run is usually the last.
LoopResult raise_precision(const Accuracy& accuracy, long lost_bits, const Attempt& attempt);

/// Calls `function.operator()<T>()` with the number type of `arithmetic`.
template <class Function>
auto with_number_type(Arithmetic arithmetic, const Function& function) {
  if (arithmetic == Arithmetic::fast) {
    throw InputError(
        "the fast arithmetic serves evolution alone; use --arithmetic double or mpfr here");
  }
  if (arithmetic == Arithmetic::certified) return function.template operator()<Interval>();
  if (arithmetic == Arithmetic::plain_double) return function.template operator()<Double>();
  return function.template operator()<Float>();
}

/// The size against which one of `values` counts as zero: the largest known one, at most 1.
Magnitude zero_scale(const std::vector<Value>& values);

}  // namespace detail

}  // namespace gpdref
