#include "gpdref/qcd/detail/coupling.hpp"

#include <fmt/format.h>

namespace gpdref {

Rational detail::nearest_scale_of_lambda(const FlavourScheme& flavours, const Rational& q2) {
  if (flavours.nf < flavours.fewest() || flavours.nf > flavours.most()) {
    throw InputError(fmt::format(
        "Λ belongs to {} flavours, which these thresholds never give; add a threshold, or set "
        "--lambda-nf",
        flavours.nf));
  }
  if (flavours.at(q2) == flavours.nf) return q2;
  return flavours.thresholds.at(flavours.nf - (flavours.at(q2) < flavours.nf ? 4 : 3));
}

void detail::fail_at_landau_pole(const Rational& q2, double pole) {
  throw InputError(fmt::format(
      "the scale {} GeV² is at or below the Landau pole, which lies at {:.6g} GeV²; choose a "
      "higher scale or a weaker coupling",
      q2.text(), pole));
}

}  // namespace gpdref
