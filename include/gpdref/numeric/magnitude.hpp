#pragma once

#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>

namespace gpdref {

/// A non-negative bound with the precision of a double and no limit on its exponent.
/// Arithmetic rounds upwards, so upper bounds stay upper bounds.
class Magnitude {
 public:
  Magnitude() = default;
  /// |value| 2^exponent. NaN becomes infinity: nothing is known.
  explicit Magnitude(double value, long exponent = 0) {
    if (!std::isfinite(value)) {
      *this = infinity();
    } else if (value != 0) {
      int shift = 0;
      mantissa_ = std::frexp(std::abs(value), &shift);
      exponent_ = exponent + shift;
    }
  }
  /// The bound that says nothing is known; it exceeds every finite one.
  static Magnitude infinity() { return normalised(0.5, infinite_exponent); }
  /// 2^exponent, exactly.
  static Magnitude power_of_two(long exponent) { return normalised(0.5, exponent + 1); }
  /// 10^exponent to about the precision of a double, rounded either way.
  static Magnitude power_of_ten(double exponent) {
    const double binary = exponent * std::log2(10.0);
    return Magnitude(std::exp2(binary - std::floor(binary)), static_cast<long>(std::floor(binary)));
  }
  /// For a positive, normal `mantissa`; faster than the constructor.
  [[gnu::always_inline]] static Magnitude normalised(double mantissa, long exponent) {
    const auto bits = std::bit_cast<std::uint64_t>(mantissa);
    Magnitude result;
    result.mantissa_ = std::bit_cast<double>((bits & fraction_mask) | (half_exponent << 52U));
    result.exponent_ = exponent + static_cast<long>(bits >> 52U) - static_cast<long>(half_exponent);
    if (result.exponent_ > infinite_exponent / 2) {
      result.mantissa_ = 0.5;
      result.exponent_ = infinite_exponent;
    }
    return result;
  }

  /// True only for an exact zero: a small bound never underflows.
  [[nodiscard]] bool is_zero() const { return mantissa_ == 0; }
  /// False where nothing is known, as after a NaN or a division by zero.
  [[nodiscard]] bool is_finite() const { return exponent_ < infinite_exponent; }
  /// The m of m·2^e: in [1/2, 1), or zero.
  [[nodiscard]] double mantissa() const { return mantissa_; }
  /// The e of m·2^e; meaningful only for a finite bound that is not zero.
  [[nodiscard]] long exponent() const { return exponent_; }
  ///@{
  /// The logarithm, also beyond the range of a double; −∞ for zero and +∞ for infinity.
  [[nodiscard]] double log2() const {
    if (!is_finite()) return std::numeric_limits<double>::infinity();
    return std::log2(mantissa_) + static_cast<double>(exponent_);
  }
  [[nodiscard]] double log10() const { return log2() * std::log10(2.0); }
  ///@}
  /// Infinity above the range of a double, and zero below it.
  [[nodiscard]] double to_double() const {
    if (exponent_ > 2000) return std::numeric_limits<double>::infinity();
    return exponent_ < -2000 ? 0.0 : std::ldexp(mantissa_, static_cast<int>(exponent_));
  }

  [[gnu::always_inline]] friend Magnitude operator+(const Magnitude& a, const Magnitude& b) {
    const bool a_leads = a.exponent_ >= b.exponent_;
    const Magnitude& large = a_leads ? a : b;
    const Magnitude& small = a_leads ? b : a;
    if (small.is_zero()) return large;
    const long gap = large.exponent_ - small.exponent_;
    const double scale = std::bit_cast<double>(
        (half_exponent + 1 - static_cast<std::uint64_t>(gap < 60 ? gap : 60)) << 52U);
    return normalised((large.mantissa_ + small.mantissa_ * scale) * round_up, large.exponent_);
  }
  [[gnu::always_inline]] friend Magnitude operator*(const Magnitude& a, const Magnitude& b) {
    if (a.is_zero() || b.is_zero()) return {};
    return normalised(a.mantissa_ * b.mantissa_ * round_up, a.exponent_ + b.exponent_);
  }
  friend Magnitude operator*(const Magnitude& a, double factor) { return a * Magnitude(factor); }
  /// An upper bound when `b` is a lower bound.
  friend Magnitude operator/(const Magnitude& a, const Magnitude& b) {
    if (b.is_zero() || !a.is_finite()) return infinity();
    if (a.is_zero() || !b.is_finite()) return {};
    return normalised(a.mantissa_ / b.mantissa_ * round_up, a.exponent_ - b.exponent_);
  }
  /// Rounds the sum upwards.
  Magnitude& operator+=(const Magnitude& other) { return *this = *this + other; }

  friend bool operator==(const Magnitude&, const Magnitude&) = default;
  friend std::partial_ordering operator<=>(const Magnitude& a, const Magnitude& b) {
    if (a.exponent_ != b.exponent_) return a.exponent_ <=> b.exponent_;
    return a.mantissa_ <=> b.mantissa_;
  }

 private:
  static constexpr long infinite_exponent = 1L << 58;
  static constexpr std::uint64_t half_exponent = 1022;
  static constexpr std::uint64_t fraction_mask = (std::uint64_t{1} << 52U) - 1;
  static constexpr double round_up = 1 + 0x1p-48;

  double mantissa_ = 0;  // in [1/2, 1), or zero
  long exponent_ = -infinite_exponent;
};

/// A lower bound of a − b; zero where b may be as large as a.
inline Magnitude lower_difference(const Magnitude& a, const Magnitude& b) {
  const double remaining = 1 - (b / a).to_double() - 0x1p-48;
  return remaining > 0 ? Magnitude(a.mantissa() * remaining, a.exponent()) : Magnitude();
}

/// An upper bound of e^a.
inline Magnitude exp(const Magnitude& a) {
  const double binary = a.to_double() * 1.4426951;
  if (binary > 1e15) return Magnitude::infinity();
  const double whole = std::floor(binary);
  return Magnitude(std::exp2(binary - whole) * (1 + 0x1p-40), static_cast<long>(whole));
}

}  // namespace gpdref
