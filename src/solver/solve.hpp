#pragma once

#include <functional>
#include <vector>

#include "case/inner_waves.hpp"
#include "case/route.hpp"

namespace gpdref::detail {

/// Answers a question, with each point on the route that suits it.
Answer solve(const Question& question);
inline Answer solve(const Case& request, KinematicPoints places) {
  return solve({request, value_at_x(request), places});
}

/// The predicted work of `solve`, for a case that requires one route.
double seconds_to_solve(const Question& question);

/// Whether the towers of a case with this many places work in double.
bool takes_towers_in_double(const Case& request, int places);

/// Replaces each of `values`, which are limits by place, scale and parton, by a better one from the
/// towers. They are tried in double, and then in multiprecision, at the places where a value
/// `is_rough`.
void sharpen_limits(const Case& request, KinematicPoints places, std::span<Value> values,
                    const std::function<bool(int position)>& is_rough,
                    std::initializer_list<Arithmetic> arithmetics = {Arithmetic::fast,
                                                                     Arithmetic::mpfr});

// The steps of `solve`. Each deals with one feature of a question, and leaves the rest to `solve`.

Answer solve_with_inner_waves(const Question& question, const InnerWaves& inner);
/// For densities that are known by their values, at one transfer.
Answer solve_densities(const Question& question);
/// The groups of transfers that can share their contours, which are those of the highest t in the
/// group.
std::vector<Positions> transfers_by_contour(const Question& question);

}  // namespace gpdref::detail
