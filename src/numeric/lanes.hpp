#pragma once

// Eight nodes of a contour side by side. The same operations run in the same order at every width
// of the processor's vectors, so the results do not depend on it.

#include <array>
#include "numeric/fast_complex.hpp"

namespace gpdref::detail {

inline constexpr int lane_count = 8;

/// Two vectors of four, since GCC moves one that is wider than the registers through memory. It may
/// lie anywhere in an array of doubles.
struct [[gnu::may_alias]] Lanes {
  static constexpr int in_half = lane_count / 2;
  // Clang lowers the alignment only if the attribute belongs to the name.
  using Half [[gnu::aligned(sizeof(double)), gnu::may_alias]] =
      double __attribute__((vector_size(in_half * sizeof(double))));

  Half low;
  Half high;

  Lanes() = default;
  [[gnu::always_inline]] Lanes(const Half& first, const Half& second) : low(first), high(second) {}
  /// The same in every lane.
  [[gnu::always_inline]] Lanes(double all) : low{all, all, all, all}, high(low) {}

  double operator[](long lane) const { return lane < in_half ? low[lane] : high[lane - in_half]; }
  void set(int lane, double value) {
    Half& half = lane < in_half ? low : high;
    half[lane % in_half] = value;
  }

  [[gnu::always_inline]] friend Lanes operator+(const Lanes& a, const Lanes& b) {
    return {a.low + b.low, a.high + b.high};
  }
  [[gnu::always_inline]] friend Lanes operator-(const Lanes& a, const Lanes& b) {
    return {a.low - b.low, a.high - b.high};
  }
  [[gnu::always_inline]] friend Lanes operator*(const Lanes& a, const Lanes& b) {
    return {a.low * b.low, a.high * b.high};
  }
  [[gnu::always_inline]] friend Lanes operator/(const Lanes& a, const Lanes& b) {
    return {a.low / b.low, a.high / b.high};
  }
  [[gnu::always_inline]] Lanes operator-() const { return {-low, -high}; }
  [[gnu::always_inline]] void operator+=(const Lanes& other) { *this = *this + other; }
  [[nodiscard, gnu::always_inline]] Lanes modulus() const {
    return {low < 0 ? -low : low, high < 0 ? -high : high};
  }
};

static_assert(alignof(Lanes) == alignof(double));

struct ComplexLanes {
  Lanes real;
  Lanes imaginary;

  [[nodiscard]] ComplexDouble at(int lane) const { return {real[lane], imaginary[lane]}; }
  void set(int lane, const ComplexDouble& z) {
    real.set(lane, z.real());
    imaginary.set(lane, z.imag());
  }
  /// The sum of |Re| + |Im| over all lanes.
  [[nodiscard]] double size() const {
    double sum = 0;
    for (int lane = 0; lane < lane_count; ++lane)
      sum += std::abs(real[lane]) + std::abs(imaginary[lane]);
    return sum;
  }
  [[gnu::always_inline]] void add_size_to(Lanes& size) const {
    size += real.modulus() + imaginary.modulus();
  }
  [[gnu::always_inline]] void operator+=(const ComplexLanes& other) {
    real += other.real;
    imaginary += other.imaginary;
  }
  [[gnu::always_inline]] void add_product(const ComplexLanes& a, const ComplexLanes& b) {
    real += a.real * b.real - a.imaginary * b.imaginary;
    imaginary += a.real * b.imaginary + a.imaginary * b.real;
  }
};

/// The terms that a tower in double may have; see limits::mmax_in_fast.
inline constexpr int most_terms_in_double = 26;
/// W_0, W_1, … at eight nodes.
using LaneTower = std::array<ComplexLanes, most_terms_in_double>;

inline constexpr int doubles_in_lanes = sizeof(ComplexLanes) / sizeof(double);

#ifdef __x86_64__
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void with_avx2(const Work& work) {
  work();
}
#endif

/// Runs `work` as compiled for vectors of four, if this processor has them.
template <class Work>
void with_widest_vectors(const Work& work) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return with_avx2(work);
#endif
  work();
}

}  // namespace gpdref::detail
