#pragma once

#include <map>
#include <vector>

#include "input/wave_term.hpp"
#include "towers/double/folded_towers.hpp"

namespace gpdref::detail {

/// The position of `value` in `distinct`, to which it is added if it is new.
template <class T>
int position_among(std::vector<T>& distinct, const T& value) {
  const auto position = static_cast<int>(std::ranges::find(distinct, value) - distinct.begin());
  if (position == count_of(distinct)) distinct.push_back(value);
  return position;
}

/// Without waves it is a double distribution. `p` is that of x f(x).
struct FitTerm : WaveTermInDouble {
  Source source;
  int sigma;
  double profile;
};

/// An input in double as a fit varies it, for some values of its parameters and at one t. Nothing
/// here allocates.
class FitInput {
 public:
  virtual ~FitInput() = default;
  [[nodiscard]] virtual int size() const = 0;
  [[nodiscard]] virtual FitTerm term(int position) const = 0;

  [[nodiscard]] TowerInDouble tower(const Source& source, const ComplexLanes& n, int mmax) const;
  [[nodiscard]] double power_at_crossing() const;
  [[nodiscard]] bool vanishes_at_ends() const;
  /// That of the part with this signature.
  [[nodiscard]] double rightmost_pole(int sigma) const;
  /// The highest power of 1 − x.
  [[nodiscard]] double steepest() const;
  /// A measure of its size: the sum over its sources of |∫ x² f(x) dx|.
  [[nodiscard]] double size_of_moments() const;
  /// How many times larger that would be if no terms cancelled.
  [[nodiscard]] double cancellation() const;
  [[nodiscard]] Magnitude missed_of_late_peaks(const TowerPoint& point) const;
};

/// The moments that folded towers take, for one input after another.
class FoldedMoments {
 public:
  /// `towers` must outlive this object.
  explicit FoldedMoments(const FoldedTowers& towers) : towers_(&towers) {}
  FoldedTowers::Moments operator()(const FitInput& input);

 private:
  const FoldedTowers* towers_;
  /// By p and q, and then by block. Where t moves only the pole, every t shares them.
  std::map<std::pair<double, double>, std::vector<ComplexLanes>> shapes_;
};

}  // namespace gpdref::detail
