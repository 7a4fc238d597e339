#include <algorithm>
#include <numeric>
#include <optional>

#include "case/tower_evolution.hpp"
#include "solver/solve.hpp"
#include "towers/contour.hpp"

namespace gpdref::detail {
namespace {

/// What the contours of a case depend on, at one transfer.
struct ContourNeeds {
  explicit ContourNeeds(const Case& request) {
    for (const Sector sector : request.evolved_sectors()) {
      for (const int parton : {0, 1}) traits.push_back(input_traits(request, {sector}, {parton}));
    }
    for (const int sigma : signatures_of(request))
      poles.push_back(to_double(rightmost_pole(request, sigma)));
  }

  /// Whether these contours suit `other` too. One far to the right of its poles loses digits, since
  /// the integrand is then much larger than the value.
  [[nodiscard]] bool serve(const ContourNeeds& other, double decades_of_x) const {
    constexpr double most_lost_digits = 1;
    return std::ranges::equal(traits, other.traits, &InputTraits::covers) &&
           std::ranges::equal(poles, other.poles, [&](double pole, double of_other) {
             return (pole - of_other) * decades_of_x <= most_lost_digits;
           });
  }

  std::vector<InputTraits> traits;
  std::vector<double> poles;
};

double decades_to_smallest_place(const Question& question) {
  double decades = 0;
  for (const KinematicPoint& place : question.places) {
    const Skewness skewness = question.request.skewness_of(place.skewness);
    const Rational reach = std::max(skewness.xi, abs(question.request.t_of(skewness, place.x)));
    if (reach > 0) decades = std::max(decades, -upper(reach).log10());
  }
  return decades;
}

}  // namespace

// The highest t is mostly the steepest, but terms may cancel or be a polynomial at that t alone.
std::vector<Positions> transfers_by_contour(const Question& question) {
  const std::vector<Rational>& transfers = question.transfers;
  Positions falling(transfers.size());
  std::iota(falling.begin(), falling.end(), 0);
  if (falling.size() == 1) return {falling};
  std::ranges::stable_sort(falling, std::greater(),
                           [&](int i) -> const Rational& { return transfers[i]; });

  const double decades = decades_to_smallest_place(question);
  std::vector<Positions> groups;
  std::optional<ContourNeeds> of_highest;
  Case request = question.request;
  for (const int i : falling) {
    request.model.t = transfers[i];
    ContourNeeds needs(request);
    if (!of_highest || !of_highest->serve(needs, decades)) {
      if (of_highest) validate_input(request);
      of_highest = std::move(needs);
      groups.emplace_back();
    }
    groups.back().push_back(i);
  }
  return groups;
}

}  // namespace gpdref::detail
