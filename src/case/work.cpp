#include "case/work.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>

#include "gpdref/numeric/errors.hpp"

namespace gpdref {
namespace detail {

double expected_bits(const Accuracy& accuracy, long lost_bits) {
  if (!accuracy.is_adaptive()) return static_cast<double>(accuracy.bits.value_or(64));
  return static_cast<double>(lost_bits + bits_for_digits(accuracy.wanted_digits()) + 48);
}

double bytes_per_printed_value(const Accuracy& accuracy) {
  return 700 + 2.7 * accuracy.wanted_digits();
}

double floats_per_number(const Accuracy& accuracy) {
  return accuracy.arithmetic == Arithmetic::certified ? 2 : 1;
}

double coupling_span(const Case& request) {
  const auto log_alphas = [&](const Rational& q2) {
    const PrecisionScope scope(64);
    return to_double(log(request.alphas<Float>(q2)));
  };
  const auto [lowest, highest] = std::ranges::minmax(request.q2);
  return log_alphas(std::min(lowest, request.q02)) - log_alphas(std::max(highest, request.q02));
}

double crossings(const Case& request) {
  const auto [lowest, highest] = std::ranges::minmax(request.q2);
  const auto legs =
      request.flavour_scheme().legs(std::min(lowest, request.q02), std::max(highest, request.q02));
  return std::max(0, count_of(legs) - 1);
}

}  // namespace detail

double seconds_per_product(const Accuracy& accuracy, long lost_bits) {
  const double limbs = detail::expected_bits(accuracy, lost_bits) / 64;
  return detail::floats_per_number(accuracy) * (0.17e-6 + 1.1e-9 * std::pow(limbs, 1.8));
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

  if (rlimit cap{};
      getrlimit(RLIMIT_AS, &cap) == 0 && cost.bytes > static_cast<double>(cap.rlim_cur)) {
    throw InputError(
        fmt::format("this would need about {:.2g} GB of memory, past the limit of {:.2g} that this "
                    "process has; {}",
                    cost.bytes / 1e9, static_cast<double>(cap.rlim_cur) / 1e9, advice));
  }
}

}  // namespace gpdref
