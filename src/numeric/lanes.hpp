#pragma once

// Eight nodes of a contour side by side. The same operations run in the same order at every width
// of the processor's vectors, so the results do not depend on it.

#include <array>
#include "numeric/rough_complex.hpp"

namespace gpdref::detail {

inline constexpr int lane_count = 8;

/// It may lie anywhere in an array of doubles.
using Lanes = double
    __attribute__((vector_size(lane_count * sizeof(double)), aligned(sizeof(double)), may_alias));

struct ComplexLanes {
  Lanes real;
  Lanes imaginary;

  [[nodiscard]] Plain at(int lane) const { return {real[lane], imaginary[lane]}; }
  void set(int lane, const Plain& z) {
    real[lane] = z.real();
    imaginary[lane] = z.imag();
  }
  /// Of all lanes together.
  [[nodiscard]] double size() const {
    double sum = 0;
    for (int lane = 0; lane < lane_count; ++lane)
      sum += std::abs(real[lane]) + std::abs(imaginary[lane]);
    return sum;
  }
  [[gnu::always_inline]] void add_size_to(Lanes& size) const {
    size += (real < 0 ? -real : real) + (imaginary < 0 ? -imaginary : imaginary);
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
inline constexpr int most_rough_terms = 26;
/// W_0, W_1, … at eight nodes.
using LaneTower = std::array<ComplexLanes, most_rough_terms>;

inline constexpr int doubles_in_lanes = sizeof(ComplexLanes) / sizeof(double);

#ifdef __x86_64__
template <class Work>
[[gnu::target("avx512f"), gnu::flatten]] void with_avx512(const Work& work) {
  work();
}
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void with_avx2(const Work& work) {
  work();
}
#endif

/// Runs `work` as compiled for the widest vectors that this processor has.
template <class Work>
void with_widest_vectors(const Work& work) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) return with_avx512(work);
  if (__builtin_cpu_supports("avx2")) return with_avx2(work);
#endif
  work();
}

}  // namespace gpdref::detail
