#pragma once

// A curve through a few neighbouring points of a table. Boost's local interpolators stop at cubics
// in x itself, and its others spread a singular end over the whole table.

#include <array>
#include <span>

#include "gpdref/model/sampled_input.hpp"

namespace gpdref::detail {

/// The forms that a distribution takes locally, in the distance t from its centre.
enum class Shape {
  polynomial,   ///< in t
  kinked,       ///< that plus d² ln d, in the distance d from x = ±ξ
  logarithmic,  ///< a polynomial in ln t
  power_law,    ///< (1 − t)^q times the exponential of a polynomial in ln t + t
};
inline constexpr std::array all_shapes{Shape::polynomial, Shape::kinked, Shape::logarithmic,
                                       Shape::power_law};

/// Where the symmetric variable t is 0, ξ and 1, in the x of a table.
struct Landmarks {
  double centre = 0;
  double kink = 0;
  double end = 1;

  [[nodiscard]] double distance(double x) const;
};

/// The curve of that shape through `points`, at x. NaN where the shape cannot hold.
double local_fit(Shape shape, const Landmarks& marks, std::span<const InputTable::Row> points,
                 double x);

}  // namespace gpdref::detail
