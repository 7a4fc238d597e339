#include "gpdref/solver/evolve.hpp"

#include "case/sweep.hpp"
#include "case/work.hpp"
#include "gpdref/case/limits.hpp"
#include "solver/solve.hpp"

namespace gpdref {

namespace {

/// The series knows its own limit poorly at x = ξ and at a small ξ, where the towers know it well.
void measure_distances(const Case& request, detail::Places places, detail::MergedAnswer& answer) {
  // The towers' error may then move the second digit of a distance, which is an upper estimate.
  constexpr double clear_ratio = 10;
  std::vector truths(answer.values.size(), Value{{}, {}, Magnitude::infinity()});
  const auto gap_at = [&](int i) { return distance(answer.values[i].centre, truths[i].centre); };
  detail::sharpen_limits(request, places, truths, [](int /*position*/) { return true; },
                         {Arithmetic::fast});
  for (int i = 0; i < count_of(truths); ++i) {
    const Magnitude by_towers = gap_at(i) + truths[i].error();
    Magnitude& kept = answer.limit_distances[i];
    const bool is_refuted = kept + truths[i].error() < gap_at(i);
    if (truths[i].error() * clear_ratio < gap_at(i) || is_refuted || by_towers < kept)
      kept = by_towers;
  }
}

}  // namespace

Result evolve(const Case& request) {
  validate(request);
  detail::require_x(request);
  require_affordable(
      {0, detail::ValueLayout(request).size() * detail::bytes_per_printed_value(request.accuracy)});
  std::vector<detail::Place> places;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& x : request.x) places.push_back({skewness, x});
  }
  detail::MergedAnswer answer = detail::solve(request, places);
  if (!answer.limit_distances.empty()) measure_distances(request, places, answer);

  Result result{{}, answer.nmax, answer.bits, answer.limit_distances, {}, answer.mmax, answer.fit};
  const int partons = request.channel().partons();
  const int points = count_of(request.x);
  const int width = detail::values_per_place(request);
  const detail::ValueLayout layout(request);
  std::vector<Value> values(layout.size());
  result.methods.resize(layout.size() / partons);
  for (int from = 0; from < layout.size(); ++from) {
    const int place = from / width;
    const int to = layout(place / points, from % width / partons, place % points, from % partons);
    values[to] = std::move(answer.values[from]);
    result.methods[to / partons] = answer.methods[place];
    if (!answer.limit_distances.empty()) result.limit_distances[to] = answer.limit_distances[from];
  }
  result.points = detail::points_of(request, std::move(values));
  return result;
}

}  // namespace gpdref
