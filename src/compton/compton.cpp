#include "gpdref/compton/compton.hpp"

#include <algorithm>

#include "case/sweep.hpp"
#include "compton/compton_case.hpp"
#include "compton/compton_parts.hpp"
#include "densities/density_fit.hpp"
#include "fast_towers/folded_towers.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "planning/tower_route.hpp"
#include "solver/solve.hpp"

namespace gpdref {
namespace detail {
namespace {

using Transfers = std::span<const Rational>;
/// By t, the sums of `compton_parts`: by place, then scale.
using Sums = std::vector<Answer>;

/// `sums` are the real and imaginary values of `compton_parts` over π.
std::array<ComplexValue, 4> with_total(const std::array<std::array<Float, 3>, 4>& weights,
                                       std::span<const Value> sums) {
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

int values_per_crossing(const Case& distributions) {
  return values_per_scale(distributions, Observable::form_factors) * count_of(distributions.q2);
}

Case at_transfer(Case distributions, const Rational& t) {
  distributions.model.t = t;
  return distributions;
}

// In the functions below `distributions` is at the t at which the input is steepest.

Sums sums_in_multiprecision(const Case& distributions, const ComptonSettings& settings,
                            Transfers transfers) {
  const AnyAmplitudeParts parts{
      compton_parts_for<Complex>(distributions, settings.factorisation_ratio),
      compton_parts_for<WideComplex>(distributions, settings.factorisation_ratio)};
  const std::vector<Place> places = crossings_of(distributions);
  Sums all;
  for (const Rational& t : transfers) {
    const Case own = at_transfer(distributions, t);
    Answer& sums = all.emplace_back(Answer{std::vector(places.size() * values_per_crossing(own),
                                                       Value{{}, {}, Magnitude::infinity()})});
    run_towers(own, Schedule(own, Observable::form_factors), places, sums,
               [&](const TowerValues& towers, const Task& task) {
                 return towers.amplitudes_at(task.site, parts);
               });
  }
  return all;
}

Sums folded_sums(const Case& distributions, const ComptonSettings& settings, Transfers transfers,
                 const std::vector<Site>& sites) {
  const FoldedTowers towers(
      distributions, sites,
      compton_parts_for<RoughComplex>(distributions, settings.factorisation_ratio));
  Sums all(transfers.size(), {{}, {}, towers.last_term(), DBL_MANT_DIG});
  parallel_for("sums over the towers", count_of(all), [&](int t) {
    const auto moments = towers.moments_of(at_transfer(distributions, transfers[t]));
    for (int site = 0; site < count_of(sites); ++site) {
      for (int scale = 0; scale < count_of(distributions.q2); ++scale) {
        for (const auto& part : {std::array{1.0, 0.0, 0.0}, {0, 1, 0}, {0, 0, 1}}) {
          for (const Estimate& side : towers.sum(moments, site, scale, part, true))
            all[t].values.push_back(side.as_value());
        }
      }
    }
  });
  return all;
}

Sums extrapolated_sums(const Case& distributions, const ComptonSettings& settings,
                       Transfers transfers, const std::vector<Site>& sites) {
  // Forming the operators takes as long as evolving this many inputs.
  const int cost_of_operators = distributions.scheme.mixes_spins() ? 12 : 2;
  FastTowers towers(distributions, sites);
  if (count_of(transfers) > cost_of_operators) towers.keep_operators();
  const auto parts = compton_parts_for<RoughComplex>(distributions, settings.factorisation_ratio);
  const int width = values_per_crossing(distributions);
  Sums all(transfers.size(),
           {std::vector<Value>(sites.size() * width), {}, sites[0].mmax, DBL_MANT_DIG});
  // The kernels of the sites and the towers of the inputs are large, so only some are held at once.
  constexpr int inputs_at_once = 32;
  for (int first = 0; first < count_of(all); first += inputs_at_once) {
    std::vector<std::vector<double>> evolved(std::min(inputs_at_once, count_of(all) - first));
    share_out("towers", count_of(evolved), [&](int i) {
      evolved[i] = towers.evolved_input(at_transfer(distributions, transfers[first + i]));
    });
    share_out("sums over the towers", count_of(sites), [&](int site) {
      const std::vector<Readout> readouts = towers.amplitudes(sites[site], parts);
      parallel_for("sums over the towers", count_of(evolved), [&](int i) {
        towers.values(readouts, evolved[i],
                      std::span(all[first + i].values).subspan(1L * site * width, width));
      });
    });
  }
  return all;
}

Sums sums_in_double(const Case& distributions, const ComptonSettings& settings,
                    Transfers transfers) {
  const std::vector<Site> sites = fast_crossings(distributions);
  Sums all = FoldedTowers::serves(distributions)
                 ? folded_sums(distributions, settings, transfers, sites)
                 : extrapolated_sums(distributions, settings, transfers, sites);
  const long width = values_per_crossing(distributions);
  for (int t = 0; t < count_of(all); ++t) {
    const Case own = at_transfer(distributions, transfers[t]);
    for (int i = 0; i < count_of(sites); ++i)
      allow_for_underflow(own, sites[i], std::span(all[t].values).subspan(i * width, width));
  }
  return all;
}

Sums outer_sums(const Case& distributions, const ComptonSettings& settings, Transfers transfers) {
  const Case each = with_share_of_work(distributions, 1.0 / count_of(transfers));
  return distributions.accuracy.arithmetic == Arithmetic::fast ||
                 is_past_work(each, crossings_of(each), Observable::form_factors)
             ? sums_in_double(distributions, settings, transfers)
             : sums_in_multiprecision(each, settings, transfers);
}

Sums sums_of(const Case& distributions, const ComptonSettings& settings, Transfers transfers) {
  const std::optional<InnerWaves> whole = InnerWaves::of(distributions);
  if (!whole) return outer_sums(distributions, settings, transfers);
  const InnerWaves inner =
      InnerWaves::of(
          with_share_of_work(distributions, whole->rest && whole->is_endless() ? 0.5 : 1))
          .value();
  const int width = values_per_crossing(distributions);
  Sums all = inner.rest ? outer_sums(*inner.rest, settings, transfers)
                        : Sums(transfers.size(),
                               {std::vector<Value>(distributions.skewness.size() * width)});
  const Answer constants = subtraction_constants(inner, settings.factorisation_ratio);
  for (Answer& sums : all) {
    if (!inner.rest) sums.last_term = constants.last_term;
    sums.bits = std::max(sums.bits, constants.bits);
    const PrecisionScope scope(sums.bits);
    for (int i = 0; i < count_of(sums.values); i += 2) {
      const Rational factor = inner.factor(Skewness::from_xi(distributions.skewness[i / width]), 0);
      add_multiple(sums.values[i], constants.values[i % width / 2], factor / pi<Float>());
    }
  }
  return all;
}

/// The same, with the parts of the expanded total if that is asked for.
Sums sums_for_total(const Case& distributions, const ComptonSettings& settings,
                    Transfers transfers) {
  if (!settings.expanded_total || distributions.scheme.loops() == 1)
    return sums_of(distributions, settings, transfers);
  constexpr double share_of_leading = 0.2;
  Sums all = sums_of(with_share_of_work(distributions, 1 - share_of_leading), settings, transfers);
  Sums leading = sums_of(with_share_of_work(at_leading_order(distributions), share_of_leading),
                         settings, transfers);
  const int width = values_per_scale(distributions, Observable::form_factors);
  for (int t = 0; t < count_of(all); ++t) {
    for (int i = 0; i < count_of(all[t].values); ++i) {
      if (i % width >= 2) all[t].values[i] = std::move(leading[t].values[i]);
    }
    all[t].bits = std::max(all[t].bits, leading[t].bits);
  }
  return all;
}

/// The same through a fit, for densities at their one t. A residual may have any phase, so each
/// side of a part takes the doubts of both.
Answer sums_with_fit(const Case& distributions, const ComptonSettings& settings,
                     FitReport& report) {
  const std::vector<Place> places = crossings_of(distributions);
  const Transfers own(&distributions.model.t, 1);
  DensityFit fit(distributions, FeltRange(distributions, places));
  Answer sums = sums_for_total(fit.fitted(), settings, own)[0];
  const long width = values_per_scale(distributions, Observable::form_factors);
  for (const Case& doubt : fit.doubts()) {
    const std::vector<Value> doubts = sums_for_total(doubt, settings, own)[0].values;
    for (int i = 0; i < count_of(doubts); ++i) {
      for (int side = 0; side < 2; ++side)
        fit.add_doubt(sums.values[i - i % 2 + side], doubts[i],
                      i / width % count_of(distributions.q2));
    }
  }
  const long per_place = values_per_crossing(distributions);
  for (int i = 0; i < count_of(places); ++i)
    fit.distrust_if_below_samples(places[i],
                                  std::span(sums.values).subspan(i * per_place, per_place));
  extend(report, fit.report());
  return sums;
}

Sums sums_of_any_input(const Case& distributions, const ComptonSettings& settings,
                       Transfers transfers, FitReport& report) {
  if (input_traits(distributions).has_tower)
    return sums_for_total(distributions, settings, transfers);
  const std::vector<Place> places = crossings_of(distributions);
  const std::vector<std::vector<int>> bands = bands_of(distributions, places);
  Sums all(transfers.size(),
           {std::vector<Value>(places.size() * values_per_crossing(distributions))});
  for (int t = 0; t < count_of(all); ++t) {
    for (const std::vector<int>& band : bands) {
      Case own = with_share_of_work(at_transfer(distributions, transfers[t]),
                                    1.0 / count_of(bands) / count_of(all));
      own.skewness.clear();
      for (const int position : band) own.skewness.push_back(places[position].skewness);
      Answer part = sums_with_fit(own, settings, report);
      put_in_place(std::move(part.values), band, all[t].values);
      all[t].last_term = std::max(all[t].last_term, part.last_term);
      all[t].bits = std::max(all[t].bits, part.bits);
    }
  }
  return all;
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
  cost.seconds = std::min(cost.seconds * (is_fast ? 1 : count_of(transfers)),
                          steepest.accuracy.most_seconds());
  require_affordable(cost);

  ComptonResult result;
  const Sums sums = sums_of_any_input(steepest, settings, transfers, result.fit);
  result.mmax = std::ranges::max(sums, {}, &Answer::last_term).last_term;
  const PrecisionScope scope(std::max(std::ranges::max(sums, {}, &Answer::bits).bits, 64L));
  std::vector<std::array<std::array<Float, 3>, 4>> weights;
  weights.reserve(steepest.q2.size());
  for (const Rational& scale : steepest.q2) weights.push_back(part_weights(steepest, scale));
  const int width = values_per_scale(request, Observable::form_factors);
  long first = 0;
  for (const Place& place : places) {
    for (int scale = 0; scale < count_of(weights); ++scale, first += width) {
      for (int t = 0; t < count_of(sums); ++t)
        result.points.push_back(
            {place.skewness, request.q2[scale], transfers[t],
             with_total(weights[scale], std::span(sums[t].values).subspan(first, width))});
    }
  }
  return result;
}

}  // namespace gpdref
