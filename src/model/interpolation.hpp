#pragma once

#include <string>
#include <vector>

#include "gpdref/model/sampled_input.hpp"

namespace gpdref::detail {

/// Local polynomials of degree 5 through the points of a table, which never reach across a kink.
/// Boost's local interpolators stop at cubics, and its others spread a singular end over the table.
class Interpolation {
 public:
  /// `breaks` are the ends and the kinks, rising. Throws InputError, which names `what`, if the
  /// points leave too much of a stretch between two of them uncovered.
  Interpolation(std::vector<InputTable::Point> points, std::vector<double> breaks,
                const std::string& what);

  /// From half of the points, shifted by their errors: its distance from this one estimates the
  /// error.
  [[nodiscard]] Interpolation coarsened() const;
  [[nodiscard]] double operator()(double x) const;

 private:
  std::vector<double> breaks_;
  std::vector<std::vector<InputTable::Point>> stretches_;
};

}  // namespace gpdref::detail
