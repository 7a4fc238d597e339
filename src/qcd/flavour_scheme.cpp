#include "gpdref/qcd/flavour_scheme.hpp"

#include <algorithm>

#include "gpdref/numeric/errors.hpp"

namespace gpdref {

int FlavourScheme::at(const Rational& q2) const {
  return fewest() + static_cast<int>(std::ranges::upper_bound(thresholds, q2) - thresholds.begin());
}

std::vector<Leg> FlavourScheme::legs(const Rational& from, const Rational& to) const {
  if (from == to) return {};
  std::vector<Rational> stops{from, to};
  for (const Rational& threshold : thresholds) {
    if (std::min(from, to) < threshold && threshold < std::max(from, to))
      stops.push_back(threshold);
  }
  std::ranges::sort(stops);
  if (to < from) std::ranges::reverse(stops);
  std::vector<Leg> way;
  for (std::size_t i = 1; i < stops.size(); ++i)
    way.push_back({stops[i - 1], stops[i], at(std::min(stops[i - 1], stops[i]))});
  return way;
}

void validate(const FlavourScheme& flavours) {
  const std::vector<Rational>& masses = flavours.thresholds;
  if (masses.empty()) return;
  if (masses.size() > 3 || masses.front() <= 0 ||
      std::ranges::adjacent_find(masses, std::greater_equal()) != masses.end()) {
    throw InputError(
        "the thresholds are the squared masses of charm, bottom and top; give one to three "
        "positive, rising values, such as 2,20.25");
  }
}

}  // namespace gpdref
