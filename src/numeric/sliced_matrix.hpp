#pragma once

#include <functional>
#include <span>
#include <vector>

#include "numeric/lanes.hpp"
#include "numeric/wide_complex.hpp"

namespace gpdref::detail {

/// A matrix that multiplies many vectors of WideComplex. Its rows and columns are scaled to one
/// size, and each entry is cut into slices whose dot products are exact in double. Those run in the
/// processor's vectors, and a product that is small beside the scales needs fewer of them.
class SlicedMatrix {
 public:
  using Entries = std::function<const WideComplex&(int row, int column)>;

  /// Row i has `lengths[i]` entries, and zeros after them. `scales` has the size that each
  /// component of a vector is expected to have. The working precision is relative to those sizes.
  SlicedMatrix(std::span<const int> lengths, const Entries& entries,
               std::span<const Magnitude> scales);

  /// The product, by row, with the errors of both factors and its own.
  [[nodiscard]] std::vector<WideComplex> operator*(std::span<const WideComplex> vector) const;

 private:
  /// A group of consecutive rows, one in each lane.
  struct Band {
    int length = 0;
    /// The entries, by slice and then by column. A last plane has the sizes as its real parts and
    /// the errors as its imaginary ones, so that the imaginary part of a product is the error.
    std::vector<ComplexLanes> planes;
  };

  /// The exponent of the scale of each column, and of the largest product in each row.
  std::vector<long> column_exponents_;
  std::vector<long> row_exponents_;
  long bits_;
  std::vector<Band> bands_;
};

}  // namespace gpdref::detail
