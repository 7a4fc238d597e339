#pragma once

#if __has_include(<flint/acb_mat.h>)
#include <flint/acb_mat.h>
#else
#include <acb_mat.h>
#endif

#include <algorithm>
#include <optional>

#include "numeric/lanes.hpp"

namespace gpdref::detail {

/// Linear equations of which only the last unknown is wanted. The column `size` holds their
/// right-hand sides. In double and Plain they allocate nothing.
template <class T>
class Equations {
 public:
  explicit Equations(int size) : size_(size) {}

  void set(int row, int column, const T& entry) { rows_[row][column] = entry; }

  /// Its real part, plus that of `offset`. Elimination with pivots is all there is to do.
  std::optional<double> last_unknown(const T& offset) {
    for (int column = 0; column + 1 < size_; ++column) {
      const auto pivot = std::max_element(rows_.begin() + column, rows_.begin() + size_,
                                          [&](const auto& a, const auto& b) {
                                            return rough_size(a[column]) < rough_size(b[column]);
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
  std::array<std::array<T, most_rough_terms + 1>, most_rough_terms> rows_;
};

/// For balls, whose radii are ignored. While they exist, the precision is raised by what their
/// solution may lose.
template <>
class Equations<Complex> {
 public:
  explicit Equations(int size) : scope_(working_precision() + 2L * size + 32), size_(size) {
    acb_mat_init(left_, size, size);
    acb_mat_init(right_, size, 1);
  }
  Equations(const Equations&) = delete;
  Equations& operator=(const Equations&) = delete;
  ~Equations() {
    acb_mat_clear(left_);
    acb_mat_clear(right_);
  }

  void set(int row, int column, const Complex& entry) {
    acb_get_mid(column == size_ ? acb_mat_entry(right_, row, 0) : acb_mat_entry(left_, row, column),
                entry.get());
  }

  std::optional<Real> last_unknown(Complex offset) {
    if (acb_mat_approx_solve(right_, left_, right_, working_precision()) == 0) return std::nullopt;
    acb_add(offset.get(), offset.get(), acb_mat_entry(right_, size_ - 1, 0), working_precision());
    Real last;
    arf_get_mpfr(last.get(), arb_midref(acb_realref(offset.get())), MPFR_RNDN);
    return last.is_finite() ? std::optional(last) : std::nullopt;
  }

 private:
  PrecisionScope scope_;
  int size_;
  acb_mat_t left_;
  acb_mat_t right_;
};

}  // namespace gpdref::detail
