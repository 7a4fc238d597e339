#include "series/tapered_limit.hpp"

#include <algorithm>

#include "numeric/instantiate.hpp"

namespace gpdref::detail {
namespace {

Magnitude magnitude_of(const Real& x) { return upper(x); }
Magnitude magnitude_of(double x) { return Magnitude(x); }

/// x/unit as a double.
double in_units(double x, const Magnitude& unit) { return x / unit.to_double(); }
double in_units(const Real& x, const Magnitude& unit) {
  return to_double(x / Real::from_magnitude(unit));
}

template <class V>
struct TaperedSum {
  V value{};
  Magnitude error = Magnitude::infinity();
  /// What each partial sum contributes to the value.
  std::vector<V> weights{};
};

template <class V>
V average(const std::vector<V>& partial_sums, const Window& window, const std::vector<V>& weights) {
  V sum{};
  for (int i = 0; i < count_of(weights); ++i) sum += weights[i] * partial_sums[window.first + i];
  return sum;
}

/// The sum under the window of a ladder, with the error that its shorter rungs suggest.
template <class V>
TaperedSum<V> climb(const Ladder& ladder, const std::vector<V>& partial_sums) {
  std::vector<V> weights = window_weights<V>(ladder.window);
  V value = average(partial_sums, ladder.window, weights);
  std::vector<V> gaps;
  Magnitude unit = Magnitude::power_of_two(std::same_as<V, double> ? 0 : -1000000);
  for (const Window& rung : ladder.rungs) {
    gaps.push_back(value - average(partial_sums, rung, window_weights<V>(rung)));
    unit = std::max(unit, magnitude_of(gaps.back()));
  }
  std::vector<double> scaled_gaps;
  scaled_gaps.reserve(gaps.size());
  for (const V& gap : gaps) scaled_gaps.push_back(in_units(gap, unit));
  const auto [leap, error] = assess(ladder, scaled_gaps);

  weights.insert(weights.begin(), ladder.window.first, V{});
  if (leap != 0) {
    const V factor = V(std::lround(leap * 1e6)) / 1000000;
    const std::vector<V> second = window_weights<V>(ladder.rungs[0]);
    for (V& weight : weights) weight *= 1 + factor;
    for (int i = 0; i < count_of(second); ++i)
      weights[ladder.rungs[0].first + i] -= factor * second[i];
    value += factor * gaps[0];
  }
  // A trend that must be followed this far bounds nothing, unless the sums have all but settled.
  const bool is_guess = ladder.safety > Magnitude(1e4) && error * unit > magnitude_of(value);
  return {std::move(value), is_guess ? Magnitude::infinity() : error * unit, std::move(weights)};
}

/// The ladder with the smallest estimate, or the first that is within `tolerance` of its value.
template <class V>
TaperedSum<V> best_taper(const std::vector<Ladder>& ladders, const std::vector<V>& partial_sums,
                         const Magnitude& tolerance) {
  TaperedSum<V> best;
  for (const Ladder& ladder : ladders) {
    TaperedSum<V> tried = climb(ladder, partial_sums);
    if (tried.error < best.error || best.weights.empty()) best = std::move(tried);
    if (best.error <= magnitude_of(best.value) * tolerance) break;
  }
  return best;
}

template <class T>
std::vector<T> partial_sums_of(const std::vector<T>& terms, const TermDegrees& degrees) {
  std::vector<T> sums;
  T sum{};
  for (int n = degrees.first; n < count_of(terms); n += degrees.step)
    sums.push_back(sum += terms[n]);
  return sums;
}

}  // namespace

template <class T>
Value limit_of(const Regularity& regularity, const Rational& t, const std::vector<T>& terms,
               int digits) {
  if (regularity.vanishes_at(t)) return {};
  const std::vector<T> sums = partial_sums_of(terms, regularity.degrees());
  const auto ladders = ladders_for(regularity.singularities(t), count_of(sums),
                                   regularity.degrees().step, bits_for_digits(digits + 10));
  if (ladders.empty() || regularity.is_blind_at(t)) return {Real(), {}, Magnitude::infinity()};

  const PrecisionScope scope(std::max(working_precision(), 96L));
  std::vector<Real> centres;
  centres.reserve(sums.size());
  for (const T& sum : sums) centres.push_back(centre(sum));
  const auto best = best_taper(ladders, centres, Magnitude::power_of_ten(-digits - 1));

  // The chosen average again, in the arithmetic of the case, for its rounding error.
  T weighted;
  T total;
  for (int i = 0; i < count_of(best.weights); ++i) {
    const T weight = from_ball<T>(best.weights[i]);
    weighted += weight * sums[i];
    total += weight;
  }
  Value limit = to_value(weighted / total);
  limit.truncation = best.error;
  return limit;
}

template <class T>
Magnitude distance_to_limit(const Regularity& regularity, const Rational& t,
                            const std::vector<T>& terms, int nmax) {
  std::vector<double> rough;
  double partial_sum = 0;
  double size = 0;
  for (const T& term : terms) {
    rough.push_back(to_double(term));
    size += std::abs(rough.back());
    if (count_of(rough) <= nmax + 1) partial_sum += rough.back();
  }
  if (regularity.vanishes_at(t)) return Magnitude(partial_sum);
  if (regularity.is_blind_at(t)) return Magnitude::infinity();
  const std::vector<double> sums = partial_sums_of(rough, regularity.degrees());
  const auto best = best_taper(ladders_for(regularity.singularities(t), count_of(sums),
                                           regularity.degrees().step, DBL_MANT_DIG),
                               sums, Magnitude(1e-14));
  return Magnitude(partial_sum - best.value) + best.error + Magnitude(size * DBL_EPSILON);
}

template <class T>
void allow_for_roughness(Value& limit, const Regularity& regularity, const Rational& t,
                         const std::vector<T>& terms) {
  constexpr double safety = 10;
  constexpr int lengths = 8;
  if (regularity.vanishes_at(t) || !limit.error().is_finite()) return;
  std::vector<double> sums;
  double size = 0;
  for (const T& sum : partial_sums_of(terms, regularity.degrees()))
    size = std::max(size, std::abs(sums.emplace_back(to_double(sum))));
  const std::vector<Singularity> singularities = regularity.singularities(t);
  Magnitude move;
  bool is_rough = false;
  for (int round = 0; round < lengths; ++round, sums.resize(sums.size() * 9 / 10)) {
    // With so many bits no window ends early.
    const auto other = best_taper(
        ladders_for(singularities, count_of(sums), regularity.degrees().step, 100000), sums, {});
    if (!other.error.is_finite()) break;
    const Magnitude gap(other.value - to_double(limit));
    move = std::max(move, gap);
    // For a smooth input the estimates are far above the true errors.
    is_rough = is_rough || gap * 3.0 > other.error + limit.error() + Magnitude(1e-12 * size);
  }
  if (is_rough) limit.truncation = std::max(limit.truncation, move * safety);
}

template <class T>
Magnitude envelope_of(const Regularity& regularity, const Rational& t, const std::vector<T>& terms,
                      Sum sum) {
  std::vector<double> sums;
  Magnitude largest;
  for (const T& partial : partial_sums_of(terms, regularity.degrees())) {
    sums.push_back(to_double(partial));
    largest = std::max(largest, upper(partial));
  }
  if (sum == Sum::partial) return largest;
  const double nearest = regularity.nearest_distance(t);
  largest = Magnitude(largest.to_double() * DBL_EPSILON);
  for (int last = count_of(sums); 8 * last > count_of(sums); last = last * 4 / 5) {
    const Window window{0, last, std::min(40.0, nearest * regularity.degrees().step * last / 2)};
    largest = std::max(largest, Magnitude(average(sums, window, window_weights<double>(window))));
  }
  return largest;
}

#define INSTANTIATE(T)                                                                            \
  template Magnitude envelope_of(const Regularity&, const Rational&, const std::vector<T>&, Sum); \
  template void allow_for_roughness(Value&, const Regularity&, const Rational&,                   \
                                    const std::vector<T>&);                                       \
  template Value limit_of(const Regularity&, const Rational&, const std::vector<T>&, int);        \
  template Magnitude distance_to_limit(const Regularity&, const Rational&, const std::vector<T>&, \
                                       int);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref::detail
