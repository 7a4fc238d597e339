#include "fast/rough_limit.hpp"

#include <algorithm>
#include <cfloat>

#include "fast/lanes.hpp"
#include "numeric/extrapolation.hpp"

namespace gpdref::detail {
namespace {

constexpr int most_unknowns = fast_mmax + 1;

double rough_size(double x) { return std::abs(x); }
double rough_size(const Plain& z) { return std::abs(z.real()) + std::abs(z.imag()); }
double times(double a, double b) { return a * b; }
double over(double a, double b) { return a / b; }
using detail::over;
using detail::times;

/// Each row is an equation, with the limit as its last unknown and then its right-hand side.
template <class T>
using System = std::array<std::array<T, most_unknowns + 1>, most_unknowns>;

/// Only the last unknown is wanted, so elimination with pivots is all there is to do.
template <class T>
T last_unknown(System<T>& rows, int size) {
  for (int column = 0; column + 1 < size; ++column) {
    const auto pivot = std::max_element(rows.begin() + column, rows.begin() + size,
                                        [&](const auto& a, const auto& b) {
                                          return rough_size(a[column]) < rough_size(b[column]);
                                        });
    std::swap_ranges(pivot->begin() + column, pivot->begin() + size + 1,
                     rows[column].begin() + column);
    const T inverse = over(1.0, rows[column][column]);
    for (int row = column + 1; row < size; ++row) {
      const T factor = times(rows[row][column], inverse);
      for (int k = column + 1; k <= size; ++k) rows[row][k] -= times(factor, rows[column][k]);
    }
  }
  return over(rows[size - 1][size], rows[size - 1][size - 1]);
}

/// `extrapolate` in double; NaN where that gives nothing.
template <class T>
double transformed(std::span<const T> terms, const Transformation& transformation) {
  const auto [order, root, start] = transformation;
  const int first = static_cast<int>(start * (count_of(terms) - 1));
  const int last = count_of(terms) - order;
  const int size = last - first + 1;
  if (size < order + 2) return NAN;
  const auto variable = [root = root](int m) {
    return 1 / (root == 1 ? m + 1.0 : std::sqrt(m + 1.0));
  };
  System<T> rows;
  // The sums are counted from the last, or their rounding would be noise in the system.
  T rest{};
  for (int m = last; m >= first; rest -= terms[m--]) {
    auto& row = rows[m - first];
    std::array<T, 4> differences{};
    std::copy_n(terms.begin() + m, order, differences.begin());
    for (int i = 1; i < order; ++i) {
      for (int l = order - 1; l >= i; --l) differences[l] -= differences[l - 1];
    }
    double power = 1;
    for (int i = 0; i < order; ++i) differences[i] *= power *= m + 1;
    const double t =
        (2 * variable(m) - variable(first) - variable(last)) / (variable(first) - variable(last));
    double previous = t;
    double chebyshev = 1;
    for (int column = 0; column + 1 < size; ++column) {
      row[column] = differences[column % order] * chebyshev;
      if ((column + 1) % order == 0)
        previous = std::exchange(chebyshev, 2 * t * chebyshev - previous);
    }
    row[size - 1] = 1;
    row[size] = rest;
  }
  T sum = last_unknown(rows, size);
  for (int m = last; m >= 0; --m) sum += terms[m];
  return std::real(sum);
}

/// The first gives the value. Twenty-five noisy terms bear no higher orders than these.
std::array<Transformation, 3> transformations_for(const Convergence& convergence) {
  if (convergence.angle == 0) return {{{4, 1, 0}, {3, 1, 0}, {4, 2, 0}}};
  if (convergence.sees_crossing) return {{{3, 2, 0}, {2, 1, 0}, {3, 1, 0}}};
  return {{{2, 1, 0}, {2, 2, 0}, {3, 1, 0}}};
}

template <class T>
RoughLimit extrapolated_limit(const RoughTerms& terms, const Convergence& convergence,
                              bool with_errors) {
  std::array<T, most_unknowns> all{};
  for (int m = 0; m < terms.count; ++m) {
    if constexpr (std::same_as<T, double>) {
      all[m] = terms.values[m].real();
    } else {
      all[m] = terms.values[m];
    }
  }
  const std::span<const T> values(all.data(), terms.count);
  const auto largest =
      std::ranges::max_element(values, {}, [](const T& term) { return rough_size(term); });
  const std::optional<double> start = start_beyond_peak(largest - values.begin(), terms.count);
  if (!start) return {NAN};
  std::array<Transformation, 3> kinds = transformations_for(convergence);
  for (Transformation& kind : kinds) kind.start = *start;
  RoughLimit limit{transformed(values, kinds[0])};
  if (!with_errors || std::isnan(limit.value)) return limit;
  const auto distance = [&](double other) {
    return std::isnan(other) ? INFINITY : std::abs(other - limit.value);
  };
  for (int i = 1; i < 9; ++i) {
    const int count = terms.count - (i / 3) * std::max(1, terms.count / 12);
    if (i < 3 || i % 3 == 0 || (convergence.sees_crossing && convergence.angle > 0))
      limit.spread =
          std::max(limit.spread, distance(transformed(values.first(count), kinds.at(i % 3))));
  }
  for (int m = 0; m < terms.count; ++m)
    all[m] += (0x5A3C96E1U >> m & 1U) == 0 ? terms.noise[m] : -terms.noise[m];
  limit.rounding = std::min(distance(transformed(values, kinds[0])), limit.spread);
  return limit;
}

/// The rest of a sum whose terms already fall geometrically.
double rough_tail(const RoughTerms& terms, const Convergence& convergence) {
  if (!convergence.takes_limit || std::isinf(convergence.angle)) return 0;
  const int last = terms.count - 1;
  if (!convergence.is_above || last < 3) return INFINITY;
  const double ratio = std::exp(-2 * convergence.angle);
  const double latest = rough_size(terms.values[last]) + rough_size(terms.values[last - 1]) * ratio;
  const double earlier =
      rough_size(terms.values[last - 2]) + rough_size(terms.values[last - 3]) * ratio;
  return latest == 0 || std::max(ratio, std::sqrt(latest / earlier)) < 0.5 ? 4 * latest : INFINITY;
}

}  // namespace

RoughLimit rough_limit(const RoughTerms& terms, const Convergence& convergence, bool with_errors) {
  RoughLimit plain{0, 0, 0, rough_tail(terms, convergence)};
  double size = 0;
  for (int m = terms.count - 1; m >= 0; --m) {
    plain.value += terms.values[m].real();
    plain.rounding += terms.noise[m];
    size += rough_size(terms.values[m]);
  }
  if (size == 0) return {0, plain.rounding};
  if (plain.tail <= 100 * DBL_EPSILON * size) return plain;
  const bool is_real =
      std::ranges::all_of(terms.values, [](const Plain& term) { return term.imag() == 0; });
  RoughLimit limit;
  with_widest_vectors([&] {
    limit = is_real ? extrapolated_limit<double>(terms, convergence, with_errors)
                    : extrapolated_limit<Plain>(terms, convergence, with_errors);
  });
  if (!(std::abs(limit.value - plain.value) <= plain.tail)) return plain;
  limit.rounding += plain.rounding;
  if (5 * limit.spread < 2 * plain.tail) return limit;
  return {limit.value, limit.rounding, 0, 2 * plain.tail};
}

}  // namespace gpdref::detail
