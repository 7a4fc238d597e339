#pragma once

// The limit of the sum over m and its error, in multiprecision and in double alike.

#include <boost/container/static_vector.hpp>
#include <random>

#include "case/inputs.hpp"
#include "gpdref/numeric/execution.hpp"
#include "numeric/extrapolation.hpp"
#include "towers/tower_point.hpp"

namespace gpdref::detail {

template <class T>
using ListFor = std::conditional_t<Multiprecision<T>, std::vector<T>,
                                   boost::container::static_vector<T, most_terms_in_double>>;

template <Multiprecision T>
Magnitude size_of(const T& z) {
  return upper(z);
}
inline Magnitude size_of(const ComplexDouble& z) { return upper(FastComplex(z)); }
inline Magnitude gap_between(const Real& a, const Real& b) { return distance(a, b); }
inline Magnitude gap_between(double a, double b) { return Magnitude(a - b); }

/// How the terms at a point behave.
struct Convergence {
  /// See TowerPoint; 0 at x = ξ, and infinite if no term is left.
  double angle = 0;
  bool is_above = false;
  /// Beside ξ, whether they have hardly begun to turn or fall by their end. All transformations
  /// then share a blind spot and converge slowly, so they are held against more and shorter ones.
  bool is_close = false;
  /// Whether the cusp at x = ξ sets their fall.
  bool sees_crossing = true;
  /// No extrapolation may start before this term.
  int first_smooth_term = 0;
  /// Whether they are too few to say anything of their limit.
  bool is_blind = false;
  /// Whether they may grow like m for ever, as they do where a sea is infinite at x = 0.
  bool may_grow = false;
};

template <class T>
Convergence convergence_at(const TowerPoint& point) {
  if (point.is_complete()) return {INFINITY, true, false, false};
  if (point.x == point.xi)
    return {.first_smooth_term = point.first_smooth_term, .may_grow = point.is_singular_at_zero};
  // The low orders that noisy terms bear need more of a turn.
  constexpr double resolved_turn = Multiprecision<T> ? 1 : 4;
  const bool is_close = point.slowest_angle() * (point.mmax + 1) < resolved_turn;
  return {point.angle,
          !point.is_below(),
          is_close,
          is_close && point.x < 2 * point.xi,
          point.first_smooth_term,
          point.is_blind_with(point.mmax),
          point.is_singular_at_zero && point.is_below()};
}

template <class T>
struct SumEstimate {
  T value{};
  Magnitude rounding{};
  Magnitude truncation = Magnitude::infinity();

  [[nodiscard]] Magnitude error() const { return rounding + truncation; }
};

inline SumEstimate<Real> plain_sum(std::span<const Complex> terms) {
  Complex total;
  for (const Complex& term : terms) total += term;
  return {centre(total.real()), radius(total.real()), {}};
}

template <Multiprecision T>
std::vector<T> noise_of(std::span<const Complex> terms) {
  std::vector<T> noise;
  noise.reserve(terms.size());
  for (const Complex& term : terms)
    noise.emplace_back(Interval(Real::from_magnitude(radius(term))));
  return noise;
}

inline Value as_value(const SumEstimate<Real>& sum) {
  return {sum.value, sum.rounding, sum.truncation};
}

/// The rest of a sum at x = ξ, if its terms have fallen far below their peak, as those of a high
/// power of x do. They then sink into their rounding, where no extrapolation can follow them. The
/// factor allows for a part that falls only as `power` requires.
template <class T>
Magnitude steep_tail(std::span<const T> terms, const Convergence& convergence, double power) {
  constexpr int fewest_terms = 24;
  constexpr double least_fall = 100;
  const int count = count_of(terms);
  const double safety = extrapolation_safety(power);
  if (count < std::max(fewest_terms, 2 * convergence.first_smooth_term) || convergence.may_grow ||
      std::isinf(safety))
    return Magnitude::infinity();
  const auto largest_from = [&](int first) {
    Magnitude largest;
    for (const T& term : terms.subspan(first)) largest = std::max(largest, size_of(term));
    return largest;
  };
  const Magnitude rest = largest_from(count * 7 / 8) * count;
  return rest * least_fall < largest_from(0) ? rest * safety : Magnitude::infinity();
}

/// The rest of a sum, if its terms already fall geometrically.
template <class T>
Magnitude geometric_tail(std::span<const T> terms, const Convergence& convergence) {
  // Terms that halve leave a rest as large as the last, and their ratio may still be rising.
  constexpr double slowest_ratio = 0.5;
  constexpr double tail_safety = 4;
  if (std::isinf(convergence.angle)) return {};
  const int last = count_of(terms) - 1;
  const double ratio = std::exp(-2 * convergence.angle);
  if (last <= convergence.first_smooth_term) return Magnitude::infinity();
  // At the input scale, the tower of some inputs ends.
  if ((size_of(terms[last]) + size_of(terms[last - 1])).is_zero()) return {};
  if (!convergence.is_above || last < convergence.first_smooth_term + 3)
    return Magnitude::infinity();
  // One term may vanish by chance, so they are taken in pairs.
  const Magnitude latest = size_of(terms[last]) + size_of(terms[last - 1]) * ratio;
  const Magnitude earlier = size_of(terms[last - 2]) + size_of(terms[last - 3]) * ratio;
  const bool falls = ratio < slowest_ratio && latest < earlier * (slowest_ratio * slowest_ratio);
  return falls ? latest * tail_safety : Magnitude::infinity();
}

using Transformations = boost::container::static_vector<Transformation, 3>;

/// The sequence transformations to try. They differ in order and in variable, and the first gives
/// the value. Longer sums bear higher orders, but the 26 noisy terms in double bear only low ones.
template <class T>
Transformations transformations_for(const Convergence& convergence, int mmax) {
  constexpr int terms_for_fourth_order = 26;
  constexpr int terms_for_fifth_order = 42;
  constexpr int terms_per_higher_order = 8;
  if constexpr (Multiprecision<T>) {
    if (convergence.is_close) return {{4, 2}, {3, 2}, {4, 3}};
    if (mmax < terms_for_fourth_order) return {{3, 2}, {2, 1}};
    if (mmax < terms_for_fifth_order || convergence.angle > 0) return {{3, 2}, {4, 1}};
    const int order = std::min(mmax / terms_per_higher_order, highest_order);
    if (order < 7) return {{5, 1}, {4, 2}};
    return {{order, 1}, {order - 1, 1}};
  } else {
    if (convergence.angle == 0) return {{4, 1}, {3, 1}, {4, 2}};
    if (convergence.sees_crossing) return {{3, 2}, {2, 1}, {3, 1}};
    return {{2, 1}, {2, 2}, {3, 1}};
  }
}

/// The largest distance of `limit` from those that the other transformations give, and that they
/// give on fewer terms: no extrapolation vouches for itself.
template <class T>
Magnitude spread_around(const LimitOf<T>& limit, std::span<const T> terms,
                        const Transformations& kinds, const Convergence& convergence) {
  constexpr std::array usual_shares{0.92, 0.84};
  constexpr std::array close_shares{0.9, 0.78};
  struct Trial {
    Transformation kind;
    long length;
    Magnitude gap{};
  };
  boost::container::static_vector<Trial, 8> trials;
  for (const Transformation& kind : kinds) {
    const bool is_first = &kind == &kinds.front();
    long length = count_of(terms);
    if (!is_first) trials.push_back({kind, length});
    // In double these systems are most of the work of a fit.
    if (!is_first && !Multiprecision<T> && !convergence.is_close) continue;
    for (const double share : convergence.is_close ? close_shares : usual_shares) {
      length = std::min(length - 1, std::lround(share * count_of(terms)));
      trials.push_back({kind, length});
    }
  }
  const auto run = [&](int i) {
    const auto other = extrapolate(terms.first(trials[i].length), trials[i].kind);
    trials[i].gap = other ? gap_between(*other, limit) : Magnitude::infinity();
  };
  if constexpr (Multiprecision<T>) {
    parallel_for("extrapolation", count_of(trials), run);
  } else {
    for (int i = 0; i < count_of(trials); ++i) run(i);
  }
  Magnitude spread;
  for (const Trial& trial : trials) spread = std::max(spread, trial.gap);
  return spread;
}

/// The limit by extrapolation, if there is one. `noise` is the rounding error of each term, and
/// `power` that of `power_at_crossing`.
template <class T>
std::optional<SumEstimate<LimitOf<T>>> extrapolated(std::span<const T> terms,
                                                    std::span<const T> noise,
                                                    const Convergence& convergence, double power) {
  // Terms that are still growing look like the end of another sum, on which all transformations
  // agree. So they start this far beyond the largest term, and within these shares of all.
  constexpr double beyond_peak = 1.3;
  constexpr double earliest_start = 0.1;
  constexpr double latest_start = 0.5;
  // The noise is overstated, and what there really is of it also shows in the spread.
  constexpr double most_rounding_share = 0.25;
  const auto peak = std::ranges::max_element(terms, {}, [&](const T& term) {
    return size_of(term) *
           (convergence.may_grow ? 1.0 / static_cast<double>(&term - terms.data() + 1) : 1.0);
  });
  const double start = std::max(
      earliest_start, beyond_peak * static_cast<double>(peak - terms.begin()) / count_of(terms));
  Transformations kinds = transformations_for<T>(convergence, count_of(terms) - 1);
  for (Transformation& kind : kinds) {
    kind.start = start;
    kind.earliest = convergence.first_smooth_term;
  }
  const auto limit =
      start > latest_start || convergence.is_blind ? std::nullopt : extrapolate(terms, kinds[0]);
  if (!limit) return std::nullopt;

  const Magnitude truncation = spread_around(*limit, terms, kinds, convergence) *
                               extrapolation_safety(convergence.sees_crossing ? power : 1);
  ListFor<T> shaken(terms.begin(), terms.end());
  std::minstd_rand signs;
  for (int m = 0; m < count_of(terms); ++m)
    shaken[m] += (signs() & 256U) == 0 ? noise[m] : -noise[m];
  const auto moved = extrapolate<T>({shaken.data(), shaken.size()}, kinds[0]);
  const Magnitude rounding = moved ? gap_between(*moved, *limit) : Magnitude::infinity();
  return SumEstimate<LimitOf<T>>{*limit, std::min(rounding, truncation * most_rounding_share),
                                 truncation};
}

/// Takes the plain sum of the terms to its limit. If the bound on its tail is below `unseen`, the
/// plain sum is kept. Otherwise `extrapolation()` is, unless it lies outside that bound.
template <class Term, class T, class Extrapolation>
SumEstimate<T> taken_to_limit(SumEstimate<T> plain, std::span<const Term> terms,
                              const Convergence& convergence, double power, const Magnitude& unseen,
                              const Extrapolation& extrapolation) {
  plain.truncation = geometric_tail(terms, convergence);
  if (plain.truncation <= unseen) return plain;
  std::optional<SumEstimate<T>> limit = extrapolation();
  if (convergence.angle == 0 && !(limit && limit->error().is_finite())) {
    plain.truncation = steep_tail(terms, convergence, power);
    return plain;
  }
  if (!limit || gap_between(limit->value, plain.value) > plain.truncation) return plain;
  const SumEstimate<T> by_tail{limit->value, plain.rounding,
                               plain.truncation + gap_between(limit->value, plain.value)};
  limit->rounding += plain.rounding;
  return by_tail.error() < limit->error() ? by_tail : *limit;
}

}  // namespace gpdref::detail
