#include "gpdref/solver/evolve.hpp"

#include <fmt/format.h>
#include "case/sweep.hpp"
#include "case/work.hpp"
#include "gpdref/case/limits.hpp"
#include "solver/solve.hpp"

namespace gpdref {

namespace {

/// The series knows its own limit poorly at x = ξ and at a small ξ, where the towers know it well.
void measure_distances(const Case& request, detail::KinematicPoints places,
                       detail::Answer& answer) {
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

Result evolved(Case request, const std::vector<Rational>& transfers) {
  if (transfers.empty() || count_of(transfers) > limits::list_length)
    throw InputError(
        fmt::format("the list of t is out of range; give 1 to {} values", limits::list_length));
  request.model.t = std::ranges::min(transfers);
  if (transfers.size() > 1) validate(request);
  request.model.t = std::ranges::max(transfers);
  validate(request);
  detail::require_x(request);
  const double count = 1.0 * detail::ValueLayout(request).size() * count_of(transfers);
  require_point_count(count / request.channel().partons());
  require_affordable({0, count * detail::bytes_per_printed_value(request.accuracy)});
  request.estimate_limit = request.estimate_limit && transfers.size() == 1;
  const std::vector<detail::KinematicPoint> places = detail::places_of(request);
  detail::Answer answer = detail::solve({request, detail::value_at_x(request), places, transfers});
  detail::require_finite(request.accuracy, answer.values);
  if (!answer.limit_distances.empty()) measure_distances(request, places, answer);
  Result result{{}, answer.nmax, answer.bits, {}, {}, answer.mmax, answer.fit};
  const auto add_point = [&](detail::Index at) {
    Point& point = result.points.emplace_back(
        Point{places[at.place].skewness, request.q2[at.scale], places[at.place].x, {}, {}});
    result.methods.push_back(answer.methods[at.place]);
    for (; at.part < answer.lengths.part; ++at.part) {
      (at.part == 0 ? point.quark : point.gluon.emplace()) = std::move(answer[at]);
      if (!answer.limit_distances.empty())
        result.limit_distances.push_back(answer.limit_distances[answer.position(at)]);
    }
  };
  for (int first = 0; first < count_of(places); first += request.x_count()) {
    for (int scale = 0; scale < answer.lengths.scale; ++scale) {
      for (int transfer = 0; transfer < answer.lengths.transfer; ++transfer) {
        for (int x = 0; x < request.x_count(); ++x) add_point({first + x, scale, transfer});
      }
    }
  }
  return result;
}

}  // namespace

Result evolve(const Case& request) { return evolved(request, {request.model.t}); }

Result evolve_at_transfers(const Case& request, const std::vector<Rational>& transfers) {
  Result result = evolved(request, transfers);
  result.transfers = transfers;
  return result;
}

}  // namespace gpdref
