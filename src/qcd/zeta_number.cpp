#include <fmt/format.h>

#include <algorithm>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/qcd/continuation.hpp"

namespace gpdref {

std::string ZetaNumber::text() const {
  const auto multiple = [](const Rational& factor, const char* name) {
    return factor == 0 ? ""
                       : fmt::format("{}{}*{}", factor > 0 ? "+" : "", factor.fraction(), name);
  };
  return rational.fraction() + multiple(zeta2, "zeta2") + multiple(zeta3, "zeta3");
}

Interval ZetaNumber::enclosure() const {
  return rational + zeta2 * riemann_zeta<Interval>(2) + zeta3 * riemann_zeta<Interval>(3);
}

// The result is linear in ζ(2) and ζ(3), so three rational evaluations give its coefficients.
std::vector<Block<ZetaNumber>> exact_forward_two_loop(const Channel& channel,
                                                      const std::vector<int>& indices) {
  if (indices.empty()) return {};
  const int last = std::ranges::max(indices);
  const auto plain = harmonic_sums<Rational>(last, channel.sigma(), {0, 0});
  const auto with_zeta2 = harmonic_sums<Rational>(last, channel.sigma(), {1, 0});
  const auto with_zeta3 = harmonic_sums<Rational>(last, channel.sigma(), {0, 1});
  std::vector<Block<ZetaNumber>> result(indices.size());
  detail::parallel_for("anomalous dimensions", count_of(indices), [&](int position) {
    const int j = indices[position];
    const auto one = forward_two_loop<Rational>(channel, j, plain.at(j));
    const auto two = forward_two_loop<Rational>(channel, j, with_zeta2[j]) - one;
    const auto three = forward_two_loop<Rational>(channel, j, with_zeta3[j]) - one;
    const auto entry = [&](int i) { return ZetaNumber{one[i], two[i], three[i]}; };
    result[position] = {entry(0), entry(1), entry(2), entry(3)};
  });
  return result;
}

}  // namespace gpdref
