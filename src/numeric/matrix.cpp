#include "gpdref/numeric/matrix.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>

namespace gpdref::fast {
namespace {

constexpr int panel_rows = 16;

/// One panel against a batch. Each row is summed in the order of its columns, whatever the width.
struct PanelProduct {
  const double* values;
  const int* columns;
  std::size_t kept;
  int rows;
  const double* in;
  std::size_t in_stride;
  double* out;
  std::size_t out_stride;
  std::size_t batch;

  template <class Lanes, int Together>
  [[gnu::always_inline]] void run_from(std::size_t first) const {
    constexpr int width = sizeof(Lanes) / sizeof(double);
    Lanes sums[Together][panel_rows / width] = {};
    for (std::size_t c = 0; c < kept; ++c) {
#pragma GCC unroll 8
      for (int part = 0; part < panel_rows / width; ++part) {
        Lanes entries;
        std::memcpy(&entries, values + c * panel_rows + part * width, sizeof entries);
#pragma GCC unroll 4
        for (int v = 0; v < Together; ++v)
          sums[v][part] += entries * in[(first + v) * in_stride + columns[c]];
      }
    }
    for (int v = 0; v < Together; ++v) {
      std::array<double, panel_rows> row_sums{};
#pragma GCC unroll 8
      for (int part = 0; part < panel_rows / width; ++part) {
        const Lanes lanes = sums[v][part];
        std::memcpy(&row_sums[part * width], &lanes, sizeof lanes);
      }
      std::copy_n(row_sums.begin(), rows, out + (first + v) * out_stride);
    }
  }

  /// `Together` vectors share each load of the matrix, as many as the registers allow.
  template <class Lanes, int Together>
  [[gnu::always_inline]] void run() const {
    std::size_t first = 0;
    for (; first + Together <= batch; first += Together) run_from<Lanes, Together>(first);
    for (; first < batch; ++first) run_from<Lanes, 1>(first);
  }
};

using TwoLanes = double __attribute__((vector_size(16)));
void run_baseline(const PanelProduct& product) { product.run<TwoLanes, 2>(); }

#ifdef __x86_64__
using FourLanes = double __attribute__((vector_size(32)));
using EightLanes = double __attribute__((vector_size(64)));
[[gnu::target("avx2")]] void run_avx2(const PanelProduct& product) { product.run<FourLanes, 3>(); }
[[gnu::target("avx512f")]] void run_avx512(const PanelProduct& product) {
  product.run<EightLanes, 4>();
}
#endif

auto widest_kernel() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) return run_avx512;
  if (__builtin_cpu_supports("avx2")) return run_avx2;
#endif
  return run_baseline;
}

}  // namespace

Matrix::Matrix(int rows, int columns, std::span<const double> entries)
    : rows_(rows), columns_(columns) {
  if (rows < 0 || columns < 0 || entries.size() != static_cast<std::size_t>(rows) * columns) {
    throw std::invalid_argument("the entries do not fill the matrix");
  }
  for (int top = 0; top < rows; top += panel_rows) {
    for (int column = 0; column < columns; ++column) {
      std::array<double, panel_rows> slice{};
      for (int row = top; row < std::min(rows, top + panel_rows); ++row) {
        slice[row - top] = entries[static_cast<std::size_t>(row) * columns + column];
      }
      if (std::ranges::count(slice, 0.0) == panel_rows) continue;
      kept_columns_.push_back(column);
      values_.insert(values_.end(), slice.begin(), slice.end());
    }
    panel_starts_.push_back(kept_columns_.size());
  }
}

std::vector<double> Matrix::entries() const {
  std::vector<double> dense(static_cast<std::size_t>(rows_) * columns_);
  for (int row = 0; row < rows_; ++row) {
    for (std::size_t c = panel_starts_[row / panel_rows]; c < panel_starts_[row / panel_rows + 1];
         ++c) {
      dense[static_cast<std::size_t>(row) * columns_ + kept_columns_[c]] =
          values_[c * panel_rows + row % panel_rows];
    }
  }
  return dense;
}

void Matrix::apply(std::span<const double> in, std::span<double> out) const {
  const std::size_t batch = rows_ == 0 ? 0 : out.size() / rows_;
  if (out.size() != batch * rows_ || (rows_ > 0 && in.size() != batch * columns_)) {
    throw std::invalid_argument("the vectors do not match the matrix");
  }
  static const auto kernel = widest_kernel();
  for (int top = 0; top < rows_ && batch > 0; top += panel_rows) {
    const std::size_t start = panel_starts_[top / panel_rows];
    kernel({values_.data() + start * panel_rows, kept_columns_.data() + start,
            panel_starts_[top / panel_rows + 1] - start, std::min(panel_rows, rows_ - top),
            in.data(), static_cast<std::size_t>(columns_), out.data() + top,
            static_cast<std::size_t>(rows_), batch});
  }
}

Matrix transposed(const Matrix& matrix) {
  const std::vector<double> entries = matrix.entries();
  std::vector<double> flipped(entries.size());
  for (long row = 0; row < matrix.rows(); ++row) {
    for (long column = 0; column < matrix.columns(); ++column)
      flipped[column * matrix.rows() + row] = entries[row * matrix.columns() + column];
  }
  return {matrix.columns(), matrix.rows(), flipped};
}

Matrix operator*(const Matrix& left, const Matrix& right) {
  std::vector<double> columns(static_cast<std::size_t>(left.rows()) * right.columns());
  left.apply(transposed(right).entries(), columns);
  return transposed({right.columns(), left.rows(), columns});
}

}  // namespace gpdref::fast
