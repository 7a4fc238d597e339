#include "solver/candidate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "series/series_route.hpp"
#include "towers/tower_route.hpp"

namespace gpdref::detail {

Positions all_positions(KinematicPoints places) {
  Positions all(places.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Candidate::Candidate(Method method, Question question)
    : method_(method), question_(std::move(question)) {
  Case& request = question_.request;
  // The series in double ends at |x| = 1 and has no kernels, and with its set-up it is no faster.
  if (request.accuracy.arithmetic == Arithmetic::fast &&
      (input_traits(request).most_overhang > 0 || request.kernel_piece))
    request.accuracy.arithmetic = Arithmetic::mpfr;
}

const Route& Candidate::route() const {
  static const TowerRoute towers;
  static const SeriesRoute series;
  if (method_ == Method::towers) return towers;
  return series;
}

std::vector<double> Candidate::prospects(const Positions& positions) const {
  return route().prospects(question_.at(chosen_places(question_.places, positions))
                               .with_share_of_work(1.0 / count_of(question_.transfers)));
}

double Candidate::seconds_for(const Question& question) const {
  const double transfers = count_of(question.transfers);
  return question.places.empty()
             ? 0
             : transfers * route().seconds(question.with_share_of_work(1 / transfers));
}

double Candidate::seconds(const Positions& positions) const {
  return seconds_for(question_.at(chosen_places(question_.places, positions)));
}

bool Candidate::is_past_work(const Positions& positions) const {
  const Case& request = question_.request;
  const double most = request.accuracy.most_seconds();
  return std::isfinite(most) && !request.mmax && !request.accuracy.bits &&
         seconds(positions) > most;
}

void Candidate::improve(Answer& answer, const Positions& positions, double share) const {
  constexpr double least_seconds = 1e-3;
  if (positions.empty()) return;
  const std::vector<KinematicPoint> places = chosen_places(question_.places, positions);
  Question limited = question_.at(places);
  if (const double most = limited.request.accuracy.most_seconds(); std::isfinite(most)) {
    const double left = share * (most - answer.seconds);
    limited.request.accuracy.seconds = std::max(left / 2, least_seconds);
    const bool is_second_try = answer.methods[positions[0]] != Method::automatic;
    if (is_second_try && seconds_for(limited) > left) return;
  }
  if (limited.transfers.size() > 1) require_affordable({seconds_for(limited)});

  Answer fresh = route().evaluate(limited);
  bool is_used = false;
  for (int i = 0; i < count_of(positions); ++i) {
    if (answer.methods[positions[i]] != Method::automatic &&
        fewest_digits(fresh.at_place(i)) <= fewest_digits(answer.at_place(positions[i])))
      continue;
    answer.take_place(positions[i], fresh, i);
    is_used = true;
  }
  if (is_used) {
    answer.account_for(fresh);
  } else {
    answer.seconds += fresh.seconds;
  }
}

int Candidate::fewest_digits(std::span<const Value> values) const {
  const int wanted = question_.request.accuracy.wanted_digits();
  int fewest = wanted;
  for (const Value& value : values) {
    if (!meets_digits(value, wanted, Magnitude(1)))
      fewest = std::min(fewest, value.error().is_finite() ? value.digits(wanted) : -1);
  }
  return fewest;
}

}  // namespace gpdref::detail
