#include "solver/solve.hpp"

#include "gpdref/case/limits.hpp"

namespace gpdref::detail {

void sharpen_limits(const Case& request, KinematicPoints places, std::span<Value> values,
                    const std::function<bool(int position)>& is_rough,
                    std::initializer_list<Arithmetic> arithmetics) {
  // These limits need only be much better than the sums that are compared with them.
  constexpr int digits_of_truth = 9;
  Case limit = request;
  limit.nmax.reset();
  limit.basis = {};
  limit.sum = Sum::limit;
  limit.estimate_limit = false;
  limit.method = Method::towers;
  const int width = places.empty() ? 0 : count_of(values) / count_of(places);
  for (const Arithmetic arithmetic : arithmetics) {
    limit.accuracy = {arithmetic, digits_of_truth, {}, limits::default_seconds, true};
    if (!limit.obstacle_to_towers().empty()) return;
    Positions positions;
    for (int i = 0; i < count_of(values); ++i) {
      if (!is_rough(i) || (!positions.empty() && positions.back() == i / width)) continue;
      positions.push_back(i / width);
    }
    if (positions.empty()) return;
    // Beside x = 1 the towers would take hours, and the series is the better anyway.
    if (arithmetic != Arithmetic::fast) limit.method = Method::automatic;
    std::vector<Value> better = solve(limit, chosen_places(places, positions)).values;
    for (int i = 0; i < count_of(better); ++i) {
      Value& kept = values[positions[i / width] * width + i % width];
      if (better[i].error() < kept.error()) kept = std::move(better[i]);
    }
  }
}

}  // namespace gpdref::detail
