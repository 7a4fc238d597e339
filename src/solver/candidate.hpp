#pragma once

#include <span>

#include "case/route.hpp"

namespace gpdref::detail {

/// Unless digits were asked for, a point that has this many is not given to a second route.
inline constexpr int satisfying_digits = 12;

Positions all_positions(KinematicPoints places);

/// A route that may answer a question. `positions` choose among the points of the question.
class Candidate {
 public:
  Candidate(Method method, Question question);

  [[nodiscard]] std::vector<double> prospects(const Positions& positions) const;
  [[nodiscard]] double seconds(const Positions& positions) const;
  /// Whether even its shortest run at these points would take more work than the case permits.
  [[nodiscard]] bool is_past_work(const Positions& positions) const;

  /// Evaluates these places, and keeps each that is new or better than it was. Where the work has a
  /// limit, it takes this share of what is left of that.
  void improve(Answer& answer, const Positions& positions, double share = 1) const;

  /// The digits of the worst value, or −1 if one is unknown. A value that cannot be told from zero
  /// does not count, if it is small enough.
  [[nodiscard]] int fewest_digits(std::span<const Value> values) const;

 private:
  [[nodiscard]] const Route& route() const;
  [[nodiscard]] double seconds_for(const Question& question) const;

  Method method_;
  Question question_;
};

}  // namespace gpdref::detail
