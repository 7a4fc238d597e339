#include "fast_towers/folded_towers.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

namespace {

/// At x = ξ the quark is the imaginary part of an amplitude whose coefficients are 1, and the gluon
/// that of one with 4/(j + 3), times ξ/2. The third part is not used.
std::vector<AmplitudePart<RoughComplex>> distribution_parts(const RoughComplex& n, int mmax) {
  std::vector parts(3, AmplitudePart<RoughComplex>{0, std::vector(mmax + 1, RoughComplex(1))});
  parts[1].parton = 1;
  for (int m = 0; m <= mmax; ++m) parts[1].coefficients[m] = 4 / (n + (2 * m + 3));
  return parts;
}

/// For waves whose tower is endless, the folded sums at x = ξ are far better than an extrapolation.
void improve_at_crossings(const Case& request, Places places, std::span<const int> served,
                          std::span<const Site> sites, Answer& answer) {
  std::vector<int> positions;
  std::vector<Site> crossings;
  for (int i = 0; i < count_of(sites); ++i) {
    if (sites[i].x != sites[i].xi || sites[i].last_term) continue;
    positions.push_back(served[i]);
    crossings.push_back(sites[i]);
  }
  if (crossings.empty() || !FoldedTowers::serves(request)) return;
  const FoldedTowers towers(request, crossings, distribution_parts);
  const FoldedTowers::Moments moments = towers.moments_of(request);
  const int width = values_per_place(request);
  const int partons = request.channel().partons();
  for (int i = 0; i < count_of(crossings) * width; ++i) {
    const int site = i / width;
    const int parton = i % partons;
    const Rational factor =
        factor_of_sum(request, places[positions[site]], towers.nodes().sigma(), parton) *
        (parton == 0 ? 1 : crossings[site].xi / 2);
    Estimate folded;
    folded.add(
        towers.sum(moments, site, i % width / partons, {1.0 - parton, 1.0 * parton, 0}, true)[1],
        to_double(factor));
    Value& value = answer.values[positions[site] * width + i % width];
    if (folded.as_value().error() < value.error()) value = folded.as_value();
  }
  answer.last_term = towers.last_term();
}

}  // namespace

void allow_for_underflow(const Case& request, const Site& site, std::span<Value> values) {
  // A kernel grows at most like the cube of 1/x.
  const Magnitude lost =
      Magnitude::power_of_two(DBL_MIN_EXP + 20 - 3 * std::lround(site.log_reach));
  const auto is_zero = [](const Value& value) {
    return (upper(value.centre) + value.error()).is_zero();
  };
  const bool doubts_zeros =
      std::ranges::any_of(values, is_zero) && may_underflow(request, site.end - site.x);
  for (Value& value : values) {
    if (doubts_zeros || !is_zero(value)) value.rounding += lost;
  }
}

Answer fast_tower_values(const Case& request, Places places) {
  const int width = values_per_place(request);
  require_affordable({count_of(places) * (3e-4 + 1e-4 * width) + 0.1 * count_of(request.q2)});
  Answer answer{std::vector<Value>(places.size() * width), {}, 0, DBL_MANT_DIG};
  const Sites all_sites(request);
  std::vector<int> served;
  std::vector<Site> sites;
  for (int i = 0; i < count_of(places); ++i) {
    report_progress("planning", 1.0 * i / count_of(places));
    if (std::optional<Site> site = fast_site(request, all_sites.at(places[i]))) {
      answer.last_term = std::max(answer.last_term, site->mmax);
      served.push_back(i);
      sites.push_back(std::move(*site));
    } else {
      std::ranges::move(values_without_site(request, places[i]),
                        answer.values.begin() + static_cast<long>(i) * width);
    }
  }
  const FastTowers towers(request, sites);
  const std::vector<double> workspace = towers.evolved_input(request);
  parallel_for("sums over the towers", count_of(sites), [&](int i) {
    towers.values(towers.distributions(request, places[served[i]], sites[i]), workspace,
                  std::span(answer.values).subspan(static_cast<long>(served[i]) * width, width));
  });
  improve_at_crossings(request, places, served, sites, answer);
  for (int i = 0; i < count_of(sites); ++i)
    allow_for_underflow(
        request, sites[i],
        std::span(answer.values).subspan(static_cast<long>(served[i]) * width, width));
  return answer;
}

}  // namespace gpdref::detail
