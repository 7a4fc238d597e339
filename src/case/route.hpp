#pragma once

#include <span>
#include <vector>

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// A skewness and an x, in the variables of a case. A route gives all scales and partons there.
struct Place {
  Rational skewness;
  Rational x;
};
using Places = std::span<const Place>;

struct Answer {
  /// By place, scale and parton.
  std::vector<Value> values;
  /// The same way, if they were asked for; see Result::limit_distances.
  std::vector<Magnitude> limit_distances{};
  /// The last term of the longest sum.
  int last_term = 0;
  long bits = 0;
  /// The predicted work that went into it.
  double seconds = 0;
};

/// What a route expects of one place, from the case alone.
struct Prospect {
  /// Those within the work allowed, up to the digits wanted.
  double digits = 0;
  /// Grows with the work that the place would need alone.
  double difficulty = 0;
};

/// A way from the evolved moments back to x. Cases must be valid, and their own lists of the
/// skewness and of x are not used.
class Route {
 public:
  virtual ~Route() = default;

  [[nodiscard]] virtual std::vector<Prospect> prospects(const Case& request,
                                                        Places places) const = 0;
  /// The predicted work of `evaluate`, in seconds of one core.
  [[nodiscard]] virtual double seconds(const Case& request, Places places) const = 0;
  [[nodiscard]] virtual Answer evaluate(const Case& request, Places places) const = 0;
};

inline int values_per_place(const Case& request) {
  return count_of(request.q2) * request.channel().partons();
}

}  // namespace gpdref::detail
