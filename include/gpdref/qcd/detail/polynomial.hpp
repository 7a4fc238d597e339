#pragma once

#include <initializer_list>

namespace gpdref::detail {

/// A polynomial with its coefficients in printed order, the highest power first.
template <class T>
T polynomial(const T& x, std::initializer_list<long> coefficients) {
  T value;
  for (const long coefficient : coefficients) value = std::move(value) * x + coefficient;
  return value;
}

}  // namespace gpdref::detail
