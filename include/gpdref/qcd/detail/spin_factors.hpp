#pragma once

// What the conformal anomaly needs of its two spins. Whole spins give machine integers, which are
// exact. Complex ones are kept with their reciprocals, since a division costs several products.

#include "gpdref/numeric/concepts.hpp"

namespace gpdref::detail {

template <class T>
struct Divisor {
  explicit Divisor(T number) : value(std::move(number)), reciprocal(1 / value) {}
  Divisor(T number, T inverse) : value(std::move(number)), reciprocal(std::move(inverse)) {}

  friend T operator/(T dividend, const Divisor& divisor) {
    return std::move(dividend) * divisor.reciprocal;
  }
  friend Divisor operator*(long factor, const Divisor& divisor) {
    return {factor * divisor.value, divisor.reciprocal / factor};
  }

  T value;
  T reciprocal;
};

inline long value_of(long divisor) { return divisor; }
template <class T>
const T& value_of(const Divisor<T>& divisor) {
  return divisor.value;
}

template <class Spin, class SpinDivisor>
struct SpinFactors {
  explicit SpinFactors(const Spin& k)
      : k23(-(2 * k + 3)), k12((k + 1) * (k + 2)), rising4(k * (k + 1) * (k + 2) * (k + 3)) {}

  /// −(2k + 3), (k + 1)(k + 2) and Γ(k + 4)/Γ(k).
  Spin k23;
  SpinDivisor k12;
  SpinDivisor rising4;
};

}  // namespace gpdref::detail
