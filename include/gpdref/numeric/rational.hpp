#pragma once

#include <gmp.h>

#include <compare>
#include <string>
#include <string_view>

#include "gpdref/numeric/operators.hpp"

namespace gpdref {

/// An exact fraction. Every input is one: "0.1" is 1/10, never a double.
class Rational : public detail::NumberTag {
 public:
  Rational() { mpq_init(value_); }
  /// Implicit, so that integers mix with fractions; the integer must fit a long.
  template <std::integral I>
  Rational(I integer) : Rational() {
    mpq_set_si(value_, static_cast<long>(integer), 1);
  }
  /// Reduced to lowest terms. Throws std::domain_error if the denominator is zero.
  Rational(long numerator, long denominator);
  ///@{
  /// A copy has its own numerator and denominator; a move takes over those of its source.
  Rational(const Rational& other) : Rational() { mpq_set(value_, other.value_); }
  Rational(Rational&& other) noexcept : Rational() { mpq_swap(value_, other.value_); }
  Rational& operator=(Rational other) noexcept {
    mpq_swap(value_, other.value_);
    return *this;
  }
  ///@}
  ~Rational() { mpq_clear(value_); }

  /// Reads "3", "-0.25", "1e-3" or "1/3". Throws InputError on anything else.
  static Rational parse(std::string_view text);
  /// The binary fraction that a finite double holds.
  static Rational from_double(double value);

  /// As a number of another library, with none of MPFR's arithmetic.
  template <detail::Foreign T>
  explicit operator T() const {
    const auto whole = [](mpz_srcptr z) {
      T value;
      for (auto limb = static_cast<long>(mpz_size(z)); limb-- > 0;)
        value = value * (1UL << 32U) * (1UL << 32U) + mpz_getlimbn(z, limb);
      return value;
    };
    return T(whole(mpq_numref(value_)) * sign() / whole(mpq_denref(value_)));
  }

  /// −1, 0 or +1.
  [[nodiscard]] int sign() const { return mpq_sgn(value_); }
  /// Whether the denominator in lowest terms is 1.
  [[nodiscard]] bool is_integer() const { return mpz_cmp_ui(mpq_denref(value_), 1) == 0; }
  /// Whether a finite decimal holds this number.
  [[nodiscard]] bool is_decimal() const;
  /// Rounded towards minus infinity; the result must fit.
  [[nodiscard]] long floor() const;
  /// "1/3" or "7".
  [[nodiscard]] std::string fraction() const;
  /// The decimal where there is a finite one, else the fraction; `parse` reads it back.
  [[nodiscard]] std::string text() const;
  ///@{
  /// The fraction for calls to GMP, which must leave it in lowest terms; this object still owns it.
  [[nodiscard]] mpq_srcptr get() const { return value_; }
  [[nodiscard]] mpq_ptr get() { return value_; }
  ///@}

  friend bool operator==(const Rational& a, const Rational& b) {
    return mpq_equal(a.value_, b.value_) != 0;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return mpq_cmp(a.value_, b.value_) <=> 0;
  }

  /// Always true: a fraction is exact, so any temporary can hold a result.
  static bool has_working_precision() { return true; }
  ///@{
  /// Sets `out`, which may be an operand, to the exact result in lowest terms.
  static void add(Rational& out, const Rational& a, const Rational& b);
  static void subtract(Rational& out, const Rational& a, const Rational& b);
  static void multiply(Rational& out, const Rational& a, const Rational& b);
  ///@}
  /// Sets `out` to a/b exactly. Throws std::domain_error if b is zero.
  static void divide(Rational& out, const Rational& a, const Rational& b);

 private:
  mpq_t value_;
};

/// |a|, exactly.
inline Rational abs(const Rational& a) { return a.sign() < 0 ? -a : a; }
/// The nearest double.
double to_double(const Rational& a);

/// Throws NotRational unless `a` is a square.
Rational sqrt(const Rational& a);

}  // namespace gpdref
