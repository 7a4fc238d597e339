#pragma once

// Complex numbers as C++, Fortran, Python, Julia, MATLAB and Mathematica print them.

#include <optional>
#include <string>
#include <string_view>

namespace gpdref::detail {

struct ComplexCell {
  /// As `normalised_number` gives them.
  std::string real;
  std::string imaginary;
  /// Of its text.
  std::size_t length;
};

/// The complex number that `text` starts with, if that is a whole cell.
std::optional<ComplexCell> complex_at(std::string_view text);

}  // namespace gpdref::detail
