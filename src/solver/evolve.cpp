#include "gpdref/solver/evolve.hpp"

#include "case/sweep.hpp"
#include "case/work.hpp"
#include "gpdref/case/limits.hpp"
#include "solver/solve.hpp"

namespace gpdref {

namespace {

/// The series knows its own limit poorly at x = ξ and at a small ξ, where the towers know it well.
void measure_distances(const Case& request, detail::Places places, detail::Answer& answer) {
  // The towers' error may then move the second digit of a distance, which is an upper estimate.
  constexpr double clear_ratio = 10;
  std::vector truths(answer.values.size(), detail::unknown_value());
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
  const std::vector<detail::Place> places = detail::places_of(request);
  detail::Answer answer = detail::solve(request, places);
  if (!answer.limit_distances.empty()) measure_distances(request, places, answer);

  Result result{{}, answer.nmax, answer.bits, answer.limit_distances, {}, answer.mmax, answer.fit};
  const detail::ValueLayout layout(request);
  std::vector<Value> values(layout.size());
  result.methods.resize(layout.size() / answer.lengths.part);
  answer.for_each([&](const detail::Index& at) {
    const int to = layout.of_place(at.place, at.scale, at.part);
    values[to] = std::move(answer[at]);
    result.methods[to / answer.lengths.part] = answer.methods[at.place];
    if (!answer.limit_distances.empty())
      result.limit_distances[to] = answer.limit_distances[answer.position(at)];
  });
  result.points = detail::points_of(request, std::move(values));
  return result;
}

}  // namespace gpdref
