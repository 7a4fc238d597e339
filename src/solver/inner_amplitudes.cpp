// A partial wave (1 − z²) D_j C_j^(3/2)(z) adds 2 D_j c_j to the real part of an amplitude, where
// c_j is its weight. The gluon counts as a quark with the same monic moment would.

#include "case/inputs.hpp"
#include "case/sweep.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "series/cost.hpp"
#include "series/pipeline.hpp"
#include "series/series_route.hpp"
#include "solver/solve.hpp"
#include "towers/limit.hpp"

namespace gpdref::detail {
namespace {

/// An endless sum starts with this many terms beyond three times those of the input, and grows by
/// half until it has its digits. Unless digits were asked for, it grows only once.
constexpr int first_constant_terms = 40;
constexpr int most_constant_terms = 320;
/// The bits that an extrapolation may lose for each term.
constexpr long noise_bits_per_term = 3;

long bits_for_terms(const Case& waves, int mmax) {
  return bits_for_digits(waves.shown_digits()) + noise_bits_per_term * mmax + 64;
}

/// The work of the evolution, and of ten extrapolations for each of about three parts.
Cost cost_of_terms(Case waves, int mmax, const Convergence& convergence) {
  constexpr double products_per_cube = 3;
  waves.accuracy.digits =
      static_cast<int>(static_cast<double>(bits_for_terms(waves, mmax)) * std::log10(2));
  waves.x.clear();
  Cost cost = estimated_cost(waves, waves.channel().lowest_j() + 2 * mmax);
  if (convergence.angle == 0)
    cost.seconds += products_per_cube * count_of(waves.q2) *
                    std::pow(mmax - convergence.first_smooth_term, 3) *
                    seconds_per_product(waves.accuracy, 0);
  return cost;
}

Answer constants_up_to(const Question& question, int mmax, const Convergence& convergence) {
  const Case& waves = question.request;
  const int lowest = waves.channel().lowest_j();
  const int degree = lowest + 2 * mmax;
  const long bits = bits_for_terms(waves, mmax);
  require_affordable(cost_of_terms(waves, mmax, convergence));
  const PrecisionScope scope(bits + 64 + predicted_lost_bits(waves, 0));
  const auto weights = question.observable.weights_at(Complex(lowest), mmax);
  const auto by_scale = Pipeline<Float>(waves, degree, bits).moments(Skewness::from_xi(1));

  Answer constants(question);
  constants.mmax = mmax;
  constants.bits = bits;
  constants.for_each([&](const Index& at) {
    const ObservablePart& part = question.observable.parts[at.part];
    if (part.projection != Projection::dispersive) return;
    std::vector<Complex> terms;
    for (int j = lowest; j <= degree; j += 2) {
      const Float& moment = by_scale[at.scale][j][part.parton];
      const Rational to_wave = Rational(2 * j + 3, 1L * (j + 1) * (j + 2)) *
                               (part.parton == 0 ? 1 : Rational(6, std::max(j, 1)));
      // The `exact` solution leaves the end of its Taylor series out of the radius.
      const Magnitude error = radius(moment) + upper(moment) * Magnitude::power_of_two(-bits);
      terms.push_back(2 * to_wave * from_ball<Complex>(centre(moment), error) *
                      weights[part.list][j / 2] / pi<Complex>());
    }
    const double power = power_at_crossing(waves, waves.q2[at.scale]);
    constants[at] =
        as_value(taken_to_limit<Complex>(plain_sum(terms), terms, convergence, power, {}, [&] {
          return extrapolated<Complex>(terms, noise_of<Complex>(terms), convergence, power);
        }));
  });
  return constants;
}

/// The amplitudes of inner waves alone, at ξ = 1.
Answer amplitudes_of_waves(const Question& question, int highest_spin) {
  const Case& waves = question.request;
  const Convergence convergence{.angle = waves.takes_limit() ? 0 : INFINITY,
                                .first_smooth_term = highest_spin / 2 + 1};
  if (waves.nmax) return constants_up_to(question, *waves.nmax / 2, convergence);

  const int first = first_constant_terms + 3 * (highest_spin / 2);
  const int most = std::max(waves.accuracy.insists() ? most_constant_terms : 0, first * 3 / 2);
  Answer constants(question);
  constants.bits = 64;
  constants.for_each([&](const Index& at) {
    if (question.observable.parts[at.part].projection == Projection::dispersive)
      constants[at] = unknown_value();
  });
  double spent = 0;
  for (int mmax = first;; mmax = mmax * 3 / 2) {
    // A shorter sum than the first has not begun to fall, and so has no limit.
    spent += cost_of_terms(waves, mmax, convergence).seconds;
    if (spent > waves.accuracy.most_seconds()) return constants;
    constants = constants_up_to(question, mmax, convergence);
    const auto has_digits = [&](const Value& value) {
      return meets_digits(value, waves.accuracy.wanted_digits(), zero_scale(constants.values));
    };
    if (mmax * 3 / 2 > most || std::ranges::all_of(constants.values, has_digits)) return constants;
  }
}

}  // namespace

Answer solve_with_inner_waves(const Question& question, const InnerWaves& inner) {
  const Case& request = question.request;
  const Observable& observable = question.observable;
  const double share = inner.rest && inner.is_endless() ? 0.5 : 1;
  Answer answer =
      inner.rest ? solve(question.of(*inner.rest).with_share_of_work(share)) : Answer(question);
  if (!inner.rest) std::ranges::fill(answer.methods, Method::towers);

  // Going down in the scale, the cusp of the inner waves at x = ξ may turn into a pole.
  const bool vanishes_at_ends =
      observable.is_value() &&
      (!inner.is_endless() || !request.takes_limit() ||
       power_at_crossing(inner.alone, std::ranges::min(request.q2)) > least_power_at_crossing);
  // Each point within |x| ≤ ξ, and its image x/ξ at ξ = 1. For an amplitude all lie at x = 1.
  std::vector<std::pair<int, int>> reached;
  std::vector<KinematicPoint> scaled;
  for (int i = 0; i < answer.lengths.place; ++i) {
    const Skewness skewness = request.skewness_of(question.places[i].skewness);
    const Rational t = request.t_of(skewness, question.places[i].x);
    if (skewness.xi == 0 || abs(t) > skewness.xi || (abs(t) == skewness.xi && vanishes_at_ends))
      continue;
    if (scaled.empty() || scaled.back().x != t / skewness.xi)
      scaled.push_back({1, t / skewness.xi});
    reached.emplace_back(i, count_of(scaled) - 1);
  }
  if (reached.empty()) return answer;

  const Question alone = Question{inner.alone, observable, scaled}.with_share_of_work(share);
  const Answer waves = observable.is_value() ? SeriesRoute().evaluate(alone)
                                             : amplitudes_of_waves(alone, inner.highest_spin);
  if (!inner.rest) answer.mmax = std::max(waves.mmax, waves.nmax / 2);
  answer.bits = std::max(answer.bits, waves.bits);
  const PrecisionScope scope(answer.bits);
  for (const std::pair<int, int>& places : reached) {
    const Skewness skewness = request.skewness_of(question.places[places.first].skewness);
    answer.for_each_at(places.first, [&](const Index& at) {
      // In an amplitude the gluon counts as a quark.
      const int parton = observable.is_value() ? observable.parts[at.part].parton : 0;
      add_multiple(answer[at], waves[{places.second, at.scale, 0, at.part}],
                   Float(inner.factor(skewness, parton, question.transfers[at.transfer]) *
                         request.value_factor(skewness, parton) /
                         value_factor(Variables::symmetric, skewness, parton)));
    });
  }
  return answer;
}

}  // namespace gpdref::detail
