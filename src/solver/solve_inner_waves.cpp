#include "case/inputs.hpp"
#include "case/sweep.hpp"
#include "series/series_route.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {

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
