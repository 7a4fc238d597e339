#pragma once

// Lanes of 106 bits as unevaluated sums of two doubles, after Dekker. The libraries that have such
// numbers do not lay them out for vectors. Sums are good relative to their larger operand.

#include "numeric/lanes.hpp"

namespace gpdref::detail {

struct Twofold {
  Lanes high;
  Lanes low;

  [[gnu::always_inline]] static Twofold sum_of(const Lanes& a, const Lanes& b) {
    const Lanes sum = a + b;
    const Lanes of_b = sum - a;
    return {sum, (a - (sum - of_b)) + (b - of_b)};
  }
  /// The product, without a fused multiply-add, which not every processor has.
  [[gnu::always_inline]] static Twofold product_of(const Lanes& a, const Lanes& b) {
    constexpr double splitter = 0x1p27 + 1;
    const Lanes a_high = splitter * a - (splitter * a - a);
    const Lanes b_high = splitter * b - (splitter * b - b);
    const Lanes a_low = a - a_high;
    const Lanes b_low = b - b_high;
    const Lanes product = a * b;
    return {product,
            ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low};
  }

  [[gnu::always_inline]] friend Twofold operator-(const Twofold& a) { return {-a.high, -a.low}; }
  [[gnu::always_inline]] friend Twofold operator+(const Twofold& a, const Twofold& b) {
    const Twofold sum = sum_of(a.high, b.high);
    return sum_of(sum.high, sum.low + (a.low + b.low));
  }
  [[gnu::always_inline]] friend Twofold operator*(const Twofold& a, const Twofold& b) {
    const Twofold product = product_of(a.high, b.high);
    return {product.high, product.low + (a.high * b.low + a.low * b.high)};
  }
  [[gnu::always_inline]] friend Twofold operator/(const Twofold& a, const Twofold& b) {
    const Lanes first = a.high / b.high;
    return sum_of(first, (a + -(b * Twofold{first, Lanes{}})).high / b.high);
  }
};

struct ComplexTwofold {
  Twofold real;
  Twofold imaginary;

  /// z + shift, exactly if `shift` is the same in every lane.
  [[gnu::always_inline]] static ComplexTwofold shifted(const ComplexLanes& z,
                                                       const Twofold& shift) {
    return {Twofold{z.real, Lanes{}} + shift, {z.imaginary, Lanes{}}};
  }
  [[nodiscard, gnu::always_inline]] ComplexLanes rounded() const {
    return {real.high + real.low, imaginary.high + imaginary.low};
  }

  [[gnu::always_inline]] friend ComplexTwofold operator+(const ComplexTwofold& a,
                                                         const ComplexTwofold& b) {
    return {a.real + b.real, a.imaginary + b.imaginary};
  }
  [[gnu::always_inline]] friend ComplexTwofold operator*(const ComplexTwofold& a,
                                                         const Twofold& b) {
    return {a.real * b, a.imaginary * b};
  }
  [[gnu::always_inline]] friend ComplexTwofold operator*(const ComplexTwofold& a,
                                                         const ComplexTwofold& b) {
    return {a.real * b.real + -(a.imaginary * b.imaginary),
            a.real * b.imaginary + a.imaginary * b.real};
  }
  [[gnu::always_inline]] friend ComplexTwofold operator/(const Twofold& a,
                                                         const ComplexTwofold& b) {
    return ComplexTwofold{b.real, -b.imaginary} *
           (a / (b.real * b.real + b.imaginary * b.imaginary));
  }
};

/// a + b in every lane.
[[gnu::always_inline]] inline Twofold exact_sum(double a, double b = 0) {
  return Twofold::sum_of(a, b);
}

}  // namespace gpdref::detail
