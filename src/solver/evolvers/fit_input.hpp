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

/// One term of an input. Without waves it is a double distribution. `p` is the power in x f(x).
struct FitTerm : WaveTermInDouble {
  Source source;
  int sigma;
  double profile;

  /// Whether its moments are finite in double. A contour can pass a pole up to the first moment of
  /// the signature, but no further.
  [[nodiscard]] bool has_moments() const {
    const bool starts_at_zero = sigma == -1 && (source.second == 0 || waves.size() > 1);
    return pole < (starts_at_zero ? 0 : 1) && p + q < 1e4 && std::isfinite(coefficient);
  }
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
  /// The rightmost pole in the moments of the terms with this signature.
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
