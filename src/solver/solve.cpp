#include "solver/solve.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "case/inputs.hpp"
#include "gpdref/case/limits.hpp"
#include "solver/candidate.hpp"
#include "towers/double/fast_towers.hpp"

namespace gpdref::detail {
namespace {

/// The work that the series may add for each place, which is about what the towers take there.
constexpr double series_seconds_per_place = 0.1;
/// The series' share of a limit on the work, when both routes have points.
constexpr double share_of_series = 1.0 / 3;
/// The digits that the towers in double give at most points.
constexpr int digits_in_double = 9;

/// Which places go to which route.
struct Split {
  /// A place goes to the route that promises it more digits. Those that both would satisfy go to
  /// the one that makes the whole work less.
  Split(const Question& question, const Candidate& of_series, const Candidate& of_towers)
      : by_series(of_series.prospects(all_positions(question.places))),
        by_towers(of_towers.prospects(all_positions(question.places))) {
    const bool is_finite = last_term_of_towers(question.request).has_value();
    Positions free;
    for (int i = 0; i < count_of(by_series); ++i) {
      const double advantage = by_towers[i] - by_series[i];
      // A finite sum goes on to every digit that is shown.
      const bool is_towers = advantage > 0 || (advantage == 0 && is_finite && by_towers[i] > 0);
      (is_towers ? towers : advantage == 0 ? free : series).push_back(i);
    }
    if (free.empty()) return;
    Positions series_and_free, towers_and_free;
    std::ranges::merge(series, free, std::back_inserter(series_and_free));
    std::ranges::merge(towers, free, std::back_inserter(towers_and_free));
    if (of_series.seconds(series_and_free) + of_towers.seconds(towers) <=
        of_series.seconds(series) + of_towers.seconds(towers_and_free)) {
      series = std::move(series_and_free);
    } else {
      towers = std::move(towers_and_free);
    }
  }

  /// By point, the digits that each route promises.
  std::vector<double> by_series;
  std::vector<double> by_towers;
  Positions series;
  Positions towers;
};

/// Planning a long table takes long itself, so a sample shows first whether it is past the limit.
void require_affordable_sample(const Question& question) {
  constexpr std::size_t sample_size = 101;
  if (count_of(question.places) <= limits::places_for_two_routes ||
      question.request.required_method() == Method::series)
    return;
  // Each point comes twice, so that the difference to the points alone leaves out the set-up.
  std::vector<KinematicPoint> twice;
  for (std::size_t i = 0; i < 2 * sample_size; ++i)
    twice.push_back(question.places[i / 2 * question.places.size() / sample_size]);
  const Candidate series(Method::series, question.at(twice));
  const Candidate towers(Method::towers, question.at(twice));
  std::array<Positions, 2> shares{Positions(), all_positions(twice)};
  if (question.request.required_method() != Method::towers) {
    const Split split(question.at(twice), series, towers);
    shares = {split.series, split.towers};
  }
  const double both = series.seconds(shares[0]) + towers.seconds(shares[1]);
  for (Positions& positions : shares) std::erase_if(positions, [](int i) { return i % 2 == 1; });
  const double of_sample = both - series.seconds(shares[0]) - towers.seconds(shares[1]);
  require_affordable({of_sample * count_of(question.places) / sample_size});
}

/// In double the towers cost next to nothing, so they go first. The series follows where it
/// promises more than they gave.
Answer solve_in_double(const Question& question) {
  const Accuracy& accuracy = question.request.accuracy;
  const int enough = accuracy.arithmetic == Arithmetic::fast
                         ? std::min(accuracy.digits.value_or(digits_in_double), 13)
                         : accuracy.wanted_digits();
  Answer answer = fast_tower_values(question);
  if (question.request.required_method() == Method::towers) return answer;

  const Candidate series(Method::series, question);
  const auto digits_at = [&](int i) { return series.fewest_digits(answer.at_place(i)); };
  Positions poor = all_positions(question.places);
  std::erase_if(poor, [&](int i) { return digits_at(i) >= enough; });
  if (poor.empty()) return answer;
  const std::vector<double> promised = series.prospects(poor);
  Positions worthwhile;
  for (int i = 0; i < count_of(poor); ++i) {
    if (promised[i] >= digits_at(poor[i]) + 1) worthwhile.push_back(poor[i]);
  }
  series.improve(answer, worthwhile);
  return answer;
}

Answer solve_by_both(const Question& question) {
  const Accuracy& accuracy = question.request.accuracy;
  const bool is_limited = std::isfinite(accuracy.most_seconds());
  Question for_series = question;
  if (!accuracy.insists() && !is_limited)
    for_series.request.accuracy.seconds = accuracy.seconds.value_or(limits::default_seconds) +
                                          series_seconds_per_place * count_of(question.places);
  const Candidate series(Method::series, for_series);
  const Candidate towers(Method::towers, question);
  const Split split(question, series, towers);
  const bool lacks_work = is_limited && std::ranges::any_of(split.series, [&](int i) {
                            return split.by_towers[i] == 0 && split.by_series[i] < digits_in_double;
                          });
  if (lacks_work || towers.is_past_work(split.towers)) return solve_in_double(question);

  Answer answer(question);
  series.improve(answer, split.series, split.towers.empty() ? 1 : share_of_series);
  towers.improve(answer, split.towers);

  // Where a route has not kept its promise, the other may do better.
  const int enough = accuracy.digits.value_or(satisfying_digits);
  const auto disappointed = [&](Positions positions, const std::vector<double>& by_other) {
    std::erase_if(positions, [&](int i) {
      const int digits = series.fewest_digits(answer.at_place(i));
      return digits >= enough || by_other[i] < digits + 1 || by_other[i] == 0;
    });
    return positions;
  };
  towers.improve(answer, disappointed(split.series, split.by_towers));
  series.improve(answer, disappointed(split.towers, split.by_series));
  return answer;
}

/// For an input that the routes take as it is, at transfers that share their contours.
Answer solve_by_routes(const Question& question) {
  if (takes_towers_in_double(question.request, count_of(question.places)))
    return solve_in_double(question);
  require_affordable_sample(question);
  const Method method = question.request.required_method();
  if (method == Method::automatic) return solve_by_both(question);

  const Candidate only(method, question);
  const Positions all = all_positions(question.places);
  if (method == Method::towers && only.is_past_work(all)) return solve_in_double(question);
  Answer answer(question);
  only.improve(answer, all);
  return answer;
}

Answer solve_summands(const Question& question, const std::vector<Summand>& summands) {
  Answer all(question);
  for (const Summand& summand : summands) {
    Question own = question.of(summand.request).with_share_of_work(summand.share_of_work);
    own.observable.is_expanded = false;
    Answer answer = solve(own);
    answer.for_each([&](const Index& at) {
      if (summand.gives[at.part]) all.take(at, answer, at);
    });
    all.account_for(answer);
  }
  return all;
}

}  // namespace

double seconds_to_solve(const Question& question) {
  require_affordable_sample(question);
  return Candidate(question.request.required_method(), question)
      .seconds(all_positions(question.places));
}

bool takes_towers_in_double(const Case& request, int places) {
  if (request.accuracy.arithmetic == Arithmetic::fast)
    return request.required_method() != Method::series;
  return request.required_method() == Method::automatic && !request.accuracy.insists() &&
         places > limits::places_for_two_routes;
}

Answer solve(const Question& question) {
  const Case& request = question.request;
  if (question.observable.is_expanded)
    return solve_summands(question, summands_of(request, question.observable));
  if (const std::optional<InnerWaves> inner = InnerWaves::of(request))
    return solve_with_inner_waves(question, *inner);
  if (request.required_method() != Method::series && !input_traits(request).has_tower)
    return transfer_by_transfer(question, solve_densities);
  return by_groups_of_transfers(question, transfers_by_contour(question), solve_by_routes);
}

}  // namespace gpdref::detail
