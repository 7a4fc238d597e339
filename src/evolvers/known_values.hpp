#pragma once

#include "evolvers/point_sums.hpp"

namespace gpdref::detail {

/// Which values an evolver may return: those that are good to 1%, and those whose error is nothing
/// beside the input, as at a zero of the distribution.
struct KnownValues {
  EvolverValues sums;
  int point_count;
  /// If so, each side of a form factor is measured against the modulus.
  bool is_complex;

  /// `input_size` is RoughInput::size_of_moments at the point.
  [[nodiscard]] bool is_known(long position, double input_size) const;
  [[nodiscard]] bool is_known_point(int point, double input_size) const;
  /// Makes each other value at a point NaN. Its error then bounds its size, as in a table.
  void forget_unknown(int point, double input_size) const;
};

}  // namespace gpdref::detail
