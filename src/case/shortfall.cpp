#include "gpdref/case/shortfall.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gpdref {
namespace {

std::string precision_name(const Accuracy& accuracy) {
  return accuracy.bits ? fmt::format("{} bits", *accuracy.bits) : "double precision";
}

/// Whether the largest rounding error leaves no digit of the largest value.
bool lost_everything(const std::vector<Value>& values) {
  Value overall;
  for (const Value& value : values) {
    overall.rounding = std::max(overall.rounding, value.rounding);
    if (upper(value.centre) > upper(overall.centre)) overall.centre = value.centre;
  }
  return overall.digits(1) == 0;
}

}  // namespace

std::optional<std::string> shortfall(const Accuracy& accuracy, const std::vector<Value>& values) {
  const char* const use_more_bits =
      accuracy.bits ? "leave out --bits, so that --arithmetic mpfr chooses the precision"
                    : "use --arithmetic mpfr, which chooses the precision itself";
  if (!accuracy.is_adaptive() && lost_everything(values)) {
    return fmt::format("cancellation has taken every digit at {}; {}", precision_name(accuracy),
                       use_more_bits);
  }
  if (!accuracy.digits) return std::nullopt;
  const Magnitude scale = detail::zero_scale(values);
  int missed = 0;
  bool truncated = false;
  bool sampled = false;
  int fewest = *accuracy.digits;
  for (const Value& value : values) {
    if (meets_digits(value, *accuracy.digits, scale)) continue;
    ++missed;
    truncated = truncated || value.is_led_by_truncation();
    sampled = sampled || value.rounding + value.truncation < value.input;
    fewest = std::min(fewest, value.digits(fewest));
  }
  if (missed == 0) return std::nullopt;
  const std::string fewer =
      fewest > 0 ? fmt::format("use --digits {}", fewest) : "leave out --digits";
  std::string cause = "the precision reached its cap; " + fewer;
  if (sampled) {
    cause = fmt::format("the input is not known that well; {}, or give a more accurate one", fewer);
  } else if (truncated) {
    cause = fmt::format(
        "the sum has not converged that far, as may happen at or beside x = ξ or x = 1; {}, or "
        "leave out any of --nmax, --mmax, --work{} that limit it",
        fewer, accuracy.is_adaptive() ? "" : ", --bits and --arithmetic");
  } else if (!accuracy.is_adaptive()) {
    cause = fmt::format("{} is too little; {}", precision_name(accuracy), use_more_bits);
  }
  return fmt::format("{} of {} values fall short of {} digits, the worst with {}: {}", missed,
                     values.size(), *accuracy.digits, fewest, cause);
}

}  // namespace gpdref
