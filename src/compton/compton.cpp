#include "gpdref/compton/compton.hpp"

#include <algorithm>

#include "compton/compton_case.hpp"
#include "compton/compton_parts.hpp"
#include "densities/density_fit.hpp"
#include "fast_towers/folded_towers.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "planning/tower_route.hpp"

namespace gpdref {
namespace detail {
namespace {

/// `sums` are the real and imaginary values of `compton_parts` over π.
std::array<ComplexValue, 4> with_total(const Case& distributions, const Rational& scale,
                                       std::span<const Value> sums) {
  const auto weights = part_weights(distributions, scale);
  std::array<ComplexValue, 4> parts;
  for (int part = 0; part < count_of(parts); ++part) {
    for (long sum = 0; sum < 3; ++sum) {
      add_multiple(parts.at(part).real, sums[2 * sum], weights.at(part).at(sum));
      add_multiple(parts.at(part).imaginary, sums[2 * sum + 1], weights.at(part).at(sum));
    }
  }
  return parts;
}

std::vector<Place> crossings_of(const Case& distributions) {
  std::vector<Place> places;
  for (const Rational& xi : distributions.skewness) places.push_back({xi, xi});
  return places;
}

/// The sums of `compton_parts`: by place, then scale.
Answer sums_in_multiprecision(const Case& distributions, const ComptonSettings& settings,
                              const std::vector<Place>& places) {
  const AnyAmplitudeParts parts{
      compton_parts_for<Complex>(distributions, settings.factorisation_ratio),
      compton_parts_for<WideComplex>(distributions, settings.factorisation_ratio)};
  Answer sums{std::vector(places.size() * distributions.q2.size() *
                              values_per_scale(distributions, Observable::form_factors),
                          Value{{}, {}, Magnitude::infinity()})};
  run_towers(distributions, Schedule(distributions, Observable::form_factors), places, sums,
             [&](const TowerValues& towers, const Task& task) {
               return towers.amplitudes_at(task.site, parts);
             });
  return sums;
}

Answer folded_sums(const Case& distributions, const ComptonSettings& settings,
                   const std::vector<Site>& sites) {
  const FoldedTowers towers(
      distributions, sites,
      compton_parts_for<RoughComplex>(distributions, settings.factorisation_ratio));
  const FoldedTowers::Moments moments = towers.moments_of(distributions);
  Answer sums{{}, {}, towers.last_term(), DBL_MANT_DIG};
  const int scales = count_of(distributions.q2);
  for (int i = 0; i < count_of(sites) * scales * 3; ++i) {
    std::array<double, 3> weights{};
    weights.at(i % 3) = 1;
    for (const Estimate& side : towers.sum(moments, i / 3 / scales, i / 3 % scales, weights, true))
      sums.values.push_back(side.as_value());
  }
  return sums;
}

Answer extrapolated_sums(const Case& distributions, const ComptonSettings& settings,
                         const std::vector<Site>& sites) {
  const FastTowers towers(distributions, sites);
  const std::vector<double> workspace = towers.evolved_input(distributions);
  const auto parts = compton_parts_for<RoughComplex>(distributions, settings.factorisation_ratio);
  const int width =
      values_per_scale(distributions, Observable::form_factors) * count_of(distributions.q2);
  Answer sums{std::vector<Value>(sites.size() * width), {}, sites[0].mmax, DBL_MANT_DIG};
  parallel_for("sums over the towers", count_of(sites), [&](int i) {
    towers.values(towers.amplitudes(sites[i], parts), workspace,
                  std::span(sums.values).subspan(static_cast<long>(i) * width, width));
  });
  return sums;
}

Answer sums_in_double(const Case& distributions, const ComptonSettings& settings) {
  const std::vector<Site> sites = fast_crossings(distributions);
  Answer sums = FoldedTowers::serves(distributions)
                    ? folded_sums(distributions, settings, sites)
                    : extrapolated_sums(distributions, settings, sites);
  const long width = count_of(sums.values) / count_of(sites);
  for (int i = 0; i < count_of(sites); ++i)
    allow_for_underflow(distributions, sites[i], std::span(sums.values).subspan(i * width, width));
  return sums;
}

Answer sums_of(const Case& distributions, const ComptonSettings& settings,
               const std::vector<Place>& places) {
  const std::optional<InnerWaves> inner = InnerWaves::of(distributions);
  const int width =
      values_per_scale(distributions, Observable::form_factors) * count_of(distributions.q2);
  Answer sums{std::vector<Value>(places.size() * width)};
  if (!inner || inner->rest) {
    const Case& outer = inner ? *inner->rest : distributions;
    sums = outer.accuracy.arithmetic == Arithmetic::fast
               ? sums_in_double(outer, settings)
               : sums_in_multiprecision(outer, settings, places);
  }
  if (!inner) return sums;
  const Answer constants = subtraction_constants(*inner, settings.factorisation_ratio);
  if (!inner->rest) sums.last_term = constants.last_term;
  sums.bits = std::max(sums.bits, constants.bits);
  const PrecisionScope scope(sums.bits);
  for (int i = 0; i < count_of(sums.values); i += 2) {
    const Rational factor = inner->factor(Skewness::from_xi(places[i / width].skewness), 0);
    add_multiple(sums.values[i], constants.values[i % width / 2], factor / pi<Float>());
  }
  return sums;
}

/// The same, with the parts of the expanded total if that is asked for.
Answer sums_for_total(const Case& distributions, const ComptonSettings& settings,
                      const std::vector<Place>& places) {
  Answer sums = sums_of(distributions, settings, places);
  if (!settings.expanded_total || distributions.scheme.loops() == 1) return sums;
  Answer leading = sums_of(at_leading_order(distributions), settings, places);
  const int width = values_per_scale(distributions, Observable::form_factors);
  for (int i = 0; i < count_of(sums.values); ++i) {
    if (i % width >= 2) sums.values[i] = std::move(leading.values[i]);
  }
  sums.bits = std::max(sums.bits, leading.bits);
  return sums;
}

/// The same through a fit, for densities. A residual may have any phase, so each side of a part
/// takes the doubts of both.
Answer sums_with_fit(const Case& distributions, const ComptonSettings& settings,
                     FitReport& report) {
  const std::vector<Place> places = crossings_of(distributions);
  DensityFit fit(distributions, FeltRange(distributions, places));
  Answer sums = sums_for_total(fit.fitted(), settings, places);
  const long width = values_per_scale(distributions, Observable::form_factors);
  for (const Case& doubt : fit.doubts()) {
    const std::vector<Value> doubts = sums_for_total(doubt, settings, places).values;
    for (int i = 0; i < count_of(doubts); ++i) {
      for (int side = 0; side < 2; ++side)
        fit.add_doubt(sums.values[i - i % 2 + side], doubts[i],
                      i / width % count_of(distributions.q2));
    }
  }
  const long per_place = width * count_of(distributions.q2);
  for (int i = 0; i < count_of(places); ++i)
    fit.distrust_if_below_samples(places[i],
                                  std::span(sums.values).subspan(i * per_place, per_place));
  extend(report, fit.report());
  return sums;
}

Answer sums_of_any_input(const Case& distributions, const ComptonSettings& settings,
                         const std::vector<Place>& places, FitReport& report) {
  if (input_traits(distributions).has_tower) return sums_for_total(distributions, settings, places);
  const long width =
      1L * values_per_scale(distributions, Observable::form_factors) * count_of(distributions.q2);
  Answer sums{std::vector<Value>(places.size() * width)};
  for (const std::vector<int>& band : bands_of(distributions, places)) {
    Case own = distributions;
    own.skewness.clear();
    for (const int position : band) own.skewness.push_back(places[position].skewness);
    Answer part = sums_with_fit(own, settings, report);
    put_in_place(std::move(part.values), band, sums.values);
    sums.last_term = std::max(sums.last_term, part.last_term);
    sums.bits = std::max(sums.bits, part.bits);
  }
  return sums;
}

}  // namespace
}  // namespace detail

std::vector<Value> ComptonResult::values() const {
  std::vector<Value> all;
  for (const ComptonPoint& point : points) {
    for (const ComplexValue& part : point.parts) all.insert(all.end(), {part.real, part.imaginary});
  }
  return all;
}

ComptonResult compton(const Case& request, const ComptonSettings& settings) {
  using namespace detail;
  const std::vector<Rational> transfers =
      settings.t.empty() ? std::vector{request.model.t} : settings.t;
  const auto case_at = [&](const Rational& t) {
    Case distributions = distributions_for(request, settings, t);
    // The total may cancel, and each value must keep its digits through a factor.
    const int spare = distributions.takes_limit() ? 1 : 4;  // they cost little in a partial sum
    if (distributions.accuracy.insists())
      distributions.accuracy.digits =
          std::min(*distributions.accuracy.digits + spare, limits::digits);
    return distributions;
  };
  const Case steepest = case_at(std::ranges::max(transfers));
  static_cast<void>(case_at(std::ranges::min(transfers)));
  const std::vector<Place> places = crossings_of(steepest);
  const double count = 1.0 * count_of(places) * count_of(request.q2) * count_of(transfers);
  const bool is_fast = steepest.accuracy.arithmetic == Arithmetic::fast;
  require_affordable({(is_fast ? 0.002 : 0.05) * count, 1e4 * count});
  Cost cost = is_fast ? Cost{0.1 * count_of(request.q2)}
                      : cost_of(Schedule(steepest, Observable::form_factors).first_runs(places));
  cost.seconds *= count_of(transfers);
  require_affordable(cost);

  const int width = values_per_scale(request, Observable::form_factors);
  ComptonResult result{std::vector<ComptonPoint>(static_cast<std::size_t>(count))};
  for (int t = 0; t < count_of(transfers); ++t) {
    const Case distributions = case_at(transfers[t]);
    const Answer sums = sums_of_any_input(distributions, settings, places, result.fit);
    result.mmax = std::max(result.mmax, sums.last_term);
    const PrecisionScope scope(std::max(sums.bits, 64L));
    for (long i = 0; i < count_of(sums.values) / width; ++i) {
      const long scale = i % count_of(request.q2);
      result.points[i * count_of(transfers) + t] = {
          places[i / count_of(request.q2)].skewness, request.q2[scale], transfers[t],
          with_total(distributions, distributions.q2[scale],
                     std::span(sums.values).subspan(i * width, width))};
    }
  }
  return result;
}

}  // namespace gpdref
