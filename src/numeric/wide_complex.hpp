#pragma once

#include <array>
#include <cstdint>

#include <span>
#include <vector>
#include "numeric/fast_complex.hpp"

namespace gpdref::detail {

/// A complex number of a fixed width, with a running estimate of its error. It does at the working
/// precision what a ball of Arb does, several times faster: it allocates nothing, and both parts
/// share one exponent and one error. Its limbs have spare bits, so that sums of products need no
/// carries until their end.
class WideComplex : public NumberTag {
 public:
  static constexpr int limb_bits = 56;
  static constexpr int most_limbs = 12;
  /// The first limb may hold as little as one bit, and a conversion may leave the last one empty.
  static constexpr long most_bits = (most_limbs - 2L) * limb_bits;

  static constexpr int slice_bits = 22;

  struct Limb {
    std::int64_t real = 0;
    std::int64_t imaginary = 0;
  };

  WideComplex() = default;
  template <std::integral I>
  explicit WideComplex(I integer) {
    assign(static_cast<long>(integer));
  }
  explicit WideComplex(const Rational& real);
  explicit WideComplex(const Interval& real) : WideComplex(Complex(real)) {}
  explicit WideComplex(const Complex& z);
  explicit operator Complex() const;

  /// Writes a centre below 2^(top − 1) as Σ slices[p] · 2^(top − slice_bits · (p + 1)), with whole
  /// numbers of either sign.
  void cut(long top, std::span<ComplexDouble> slices) const;
  /// The inverse of `cut`, for slices of up to 60 bits.
  static WideComplex joined(long top, std::span<const Limb> slices);

  // Each sets `out`, which may be an operand. Beyond `most_bits` they keep only that many.

  static bool has_working_precision() { return true; }
  static void add(WideComplex& out, const WideComplex& a, const WideComplex& b);
  static void subtract(WideComplex& out, const WideComplex& a, const WideComplex& b);
  static void multiply(WideComplex& out, const WideComplex& a, const WideComplex& b);
  static void divide(WideComplex& out, const WideComplex& a, const WideComplex& b);
  static void multiply(WideComplex& out, const WideComplex& a, long b);
  static void divide(WideComplex& out, const WideComplex& a, long b);
  /// Adds Σ a[i·a_step] b[i·b_step] over i < count, for up to 2000 terms.
  static void add_dot(WideComplex& sum, const WideComplex* a, long a_step, const WideComplex* b,
                      long b_step, long count);
  static void add_product(WideComplex& sum, const WideComplex& a, const WideComplex& b) {
    add_dot(sum, &a, 1, &b, 1, 1);
  }

  friend Magnitude upper(const WideComplex& z) { return z.scaled(z.size_ + z.error_); }
  friend Magnitude lower(const WideComplex& z) {
    return z.size_ > z.error_ ? z.scaled(z.size_ - z.error_) : Magnitude();
  }
  friend Magnitude radius(const WideComplex& z) { return z.scaled(z.error_); }
  friend void widen(WideComplex& z, const Magnitude& error) { z.add_error(error); }
  /// Drops a finite error, so that the centre counts as exact.
  void sharpen() { error_ = error_ < INFINITY ? 0 : error_; }
  friend WideComplex sharpened(WideComplex z) {
    z.sharpen();
    return z;
  }
  friend WideComplex conjugate(WideComplex z) {
    for (Limb& limb : z.limbs_) limb.imaginary = -limb.imaginary;
    return z;
  }

  friend WideComplex exp(const WideComplex& z) { return WideComplex(exp(Complex(z))); }
  friend WideComplex expm1(const WideComplex& z) { return WideComplex(expm1(Complex(z))); }
  friend WideComplex log(const WideComplex& z) { return WideComplex(log(Complex(z))); }
  friend WideComplex sqrt(const WideComplex& z) { return WideComplex(sqrt(Complex(z))); }

 private:
  template <int Limbs>
  friend struct WideArithmetic;

  /// The exponent of an exact zero, which is below every other.
  static constexpr int nothing = -(1 << 28);

  void assign(long integer);
  void add_error(const Magnitude& error);
  [[nodiscard]] Magnitude scaled(double units) const {
    return units > 0x1p-1000 && units < INFINITY
               ? Magnitude::normalised(units, 1L * limb_bits * exponent_)
               : Magnitude(units, 1L * limb_bits * exponent_);
  }

  /// The number is Σ limbs_[i] · 2^(limb_bits · (exponent_ − i)), with limbs of either sign.
  int exponent_ = nothing;
  bool is_real_ = true;
  /// The modulus of the number, and its error, in units of the first limb.
  double size_ = 0;
  double error_ = 0;
  std::array<Limb, most_limbs> limbs_{};
};

/// The types in which the towers have more digits than a double.
template <class T>
concept Multiprecision = std::same_as<T, Complex> || std::same_as<T, WideComplex>;

inline void sharpen(Complex& z) { acb_get_mid(z.get(), z.get()); }
inline void sharpen(WideComplex& z) { z.sharpen(); }

template <class T, class From>
std::vector<T> converted(std::span<const From> numbers) {
  return std::vector<T>(numbers.begin(), numbers.end());
}

}  // namespace gpdref::detail
