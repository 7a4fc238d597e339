#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace gpdref::fast {

/// A matrix of doubles, packed for products that skip its zero blocks. Eigen picks its vector width
/// when it is compiled; this picks it at run time, and gives the same bits at every width.
class Matrix {
 public:
  Matrix() = default;
  /// `entries` run row by row.
  Matrix(int rows, int columns, std::span<const double> entries);

  /// The length of each vector that `apply` writes.
  [[nodiscard]] int rows() const { return rows_; }
  /// The length of each vector that `apply` reads.
  [[nodiscard]] int columns() const { return columns_; }
  /// All entries, zeros included, row by row.
  [[nodiscard]] std::vector<double> entries() const;

  /// `in` holds one vector or a batch of them, one after another, and `out` gets their products.
  /// The two must not overlap. It allocates nothing, and threads may share the matrix.
  void apply(std::span<const double> in, std::span<double> out) const;

 private:
  int rows_ = 0;
  int columns_ = 0;
  /// Each panel of rows stores only its nonzero columns. These are the offsets of the panels in
  /// `kept_columns_`.
  std::vector<std::size_t> panel_starts_{0};
  std::vector<int> kept_columns_;
  std::vector<double> values_;
};

/// A copy with rows and columns exchanged, packed anew.
[[nodiscard]] Matrix transposed(const Matrix& matrix);
/// The map that applies `right` first; `left` must have as many columns as `right` has rows.
[[nodiscard]] Matrix operator*(const Matrix& left, const Matrix& right);

}  // namespace gpdref::fast
