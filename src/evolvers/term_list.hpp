#pragma once

#include "fast_towers/fast_towers.hpp"
#include "gpdref/fast/input_moments.hpp"

namespace gpdref::detail {

/// The position of `value` in `distinct`, to which it is added if it is new.
template <class T>
int position_among(std::vector<T>& distinct, const T& value) {
  const auto position = static_cast<int>(std::ranges::find(distinct, value) - distinct.begin());
  if (position == count_of(distinct)) distinct.push_back(value);
  return position;
}

/// The room that the contours of an evolver leave for a fit to steepen its input at either end.
inline constexpr double room_in_steepness = 8;
inline Leeway room_for_fits() { return {-1, {1, 10}, room_in_steepness}; }

/// Widens `leeway` to a term that those contours do not serve. `steeper` is by how much its power
/// of 1 − x exceeds the highest of the case.
inline void make_room(std::optional<Leeway>& leeway, bool is_passed, double pole, double steeper) {
  if (is_passed && steeper <= room_in_steepness) return;
  if (!leeway) leeway = room_for_fits();
  if (!is_passed) leeway->pole = std::max(leeway->pole, Rational::from_double(pole));
  leeway->steeper = std::max(leeway->steeper, steeper);
}

/// The double distributions of a case as the terms of an Evolver, and the towers of any such terms.
class TermList {
 public:
  /// A symmetric gluon has its normalisation at the skewness `at`.
  explicit TermList(const Case& request, const Skewness& at = Skewness::from_xi(0));

  std::vector<fast::Term> terms;
  /// By term: the component of the model from which it came.
  std::vector<std::string> components;

  /// What `input` needs, if the contours do not serve it. Throws InputError if its moments diverge.
  [[nodiscard]] std::optional<Leeway> leeway_needed(const FastTowers& towers,
                                                    std::span<const fast::Term> input) const;
  void evolve(const FastTowers& towers, std::span<const fast::Term> input,
              std::span<double> workspace, bool with_errors) const;

 private:
  /// What a Term::channel stands for.
  struct TermChannel {
    Source source;
    int sigma;
    double profile;
    /// Takes the coefficient to that at ξ = 0.
    double weight;

    bool operator==(const TermChannel&) const = default;
  };

  std::vector<TermChannel> channels_;
  double steepest_;
};

}  // namespace gpdref::detail
