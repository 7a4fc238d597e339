#pragma once

#include <algorithm>
#include <optional>

#include "gpdref/numeric/block.hpp"
#include "numeric/lanes.hpp"
#include "numeric/wide_complex.hpp"

namespace gpdref::detail {

/// Linear equations of which only the last unknown is wanted. The column `size` holds their
/// right-hand sides, and each row is about as large as one of `terms`. In real or complex double
/// they allocate nothing.
template <class T>
class Equations {
 public:
  explicit Equations(std::span<const T> terms) : size_(count_of(terms)) {}

  void set(int row, int column, const T& entry) { rows_[row][column] = entry; }

  /// The real part of the last unknown plus `offset`, by Gaussian elimination with partial
  /// pivoting. It is empty if that is not finite.
  std::optional<double> last_unknown(const T& offset) {
    for (int column = 0; column + 1 < size_; ++column) {
      const auto pivot = std::max_element(
          rows_.begin() + column, rows_.begin() + size_, [&](const auto& a, const auto& b) {
            return taxicab_size(a[column]) < taxicab_size(b[column]);
          });
      std::swap_ranges(pivot->begin() + column, pivot->begin() + size_ + 1,
                       rows_[column].begin() + column);
      const T inverse = over(1.0, rows_[column][column]);
      for (int row = column + 1; row < size_; ++row) {
        const T factor = times(rows_[row][column], inverse);
        for (int k = column + 1; k <= size_; ++k) rows_[row][k] -= times(factor, rows_[column][k]);
      }
    }
    const double last =
        std::real(over(rows_[size_ - 1][size_], rows_[size_ - 1][size_ - 1]) + offset);
    return std::isfinite(last) ? std::optional(last) : std::nullopt;
  }

 private:
  int size_;
  std::array<std::array<T, most_terms_in_double + 1>, most_terms_in_double> rows_;
};

/// The same in multiprecision, ignoring the errors of the entries. While the object exists, the
/// precision is raised by the range of the rows' sizes. Crout's order of elimination puts all the
/// work into dot products.
template <Multiprecision T>
class Equations<T> {
 public:
  explicit Equations(std::span<const T> terms)
      : scope_(working_precision() + guard_bits(terms)),
        size_(count_of(terms)),
        entries_(terms.size() * (size_ + 1)) {}

  void set(int row, int column, T entry) { sharpen(at(row, column) = std::move(entry)); }

  std::optional<Real> last_unknown(const T& offset) {
    // The multipliers are kept with their signs reversed.
    const auto eliminate = [&](int row, int column) {
      T::add_dot(at(row, column), &at(row, 0), 1, &at(0, column), size_ + 1, std::min(row, column));
      sharpen(at(row, column));
    };
    for (int step = 0; step < size_; ++step) {
      int pivot = step;
      for (int row = step; row < size_; ++row) {
        eliminate(row, step);
        if (upper(at(row, step)) > upper(at(pivot, step))) pivot = row;
      }
      if (pivot != step) std::swap_ranges(&at(step, 0), &at(step, size_) + 1, &at(pivot, 0));
      for (int column = step + 1; column <= size_; ++column) eliminate(step, column);
      const T factor = -1 / at(step, step);
      for (int row = step + 1; row < size_; ++row) sharpen(at(row, step) *= factor);
    }
    const Complex sum(offset + at(size_ - 1, size_) / at(size_ - 1, size_ - 1));
    Real last;
    arf_get_mpfr(last.get(), arb_midref(acb_realref(sum.get())), MPFR_RNDN);
    return radius(sum).is_finite() ? std::optional(last) : std::nullopt;
  }

 private:
  static long guard_bits(std::span<const T> terms) {
    constexpr long least = 8;
    const double range = std::abs((upper(terms.front()) / upper(terms.back())).log2());
    return least + (range < 8.0 * count_of(terms) ? std::lround(range) : 0);
  }
  T& at(int row, int column) { return entries_[row * (size_ + 1L) + column]; }

  PrecisionScope scope_;
  int size_;
  std::vector<T> entries_;
};

}  // namespace gpdref::detail
