#pragma once

#include <mpfr.h>

#include <array>
#include <string>
#include <utility>

#include "gpdref/numeric/magnitude.hpp"
#include "gpdref/numeric/rational.hpp"

namespace gpdref {

namespace detail {
inline constinit thread_local long thread_precision = 128;

/// MPFR and Arb keep constants for each thread, which would leak when one of the caller's threads
/// ends.
void free_caches_at_thread_exit();
}  // namespace detail

/// The bits that this thread gives to new numbers and to the results of + − × ÷.
inline long working_precision() { return detail::thread_precision; }

/// Sets the working precision of this thread, and of no other, until the end of the scope.
class PrecisionScope {
 public:
  /// `bits` is the length of the mantissa; numbers that already exist keep theirs.
  explicit PrecisionScope(long bits) : previous_(std::exchange(detail::thread_precision, bits)) {
    detail::free_caches_at_thread_exit();
  }
  PrecisionScope(const PrecisionScope&) = delete;
  PrecisionScope& operator=(const PrecisionScope&) = delete;
  ~PrecisionScope() { detail::thread_precision = previous_; }

 private:
  long previous_;
};

/// The bits that hold `digits` decimal digits.
long bits_for_digits(int digits);

/// An MPFR float. A copy keeps the precision of its source.
class Real : public detail::NumberTag {
 public:
  Real() { allocate(working_precision()); }
  ///@{
  /// Rounded to nearest at the working precision.
  template <std::integral I>
  explicit Real(I integer) : Real() {
    mpfr_set_si(value_, static_cast<long>(integer), MPFR_RNDN);
  }
  explicit Real(const Rational& fraction);
  ///@}
  /// Exact, at the precision of a double.
  static Real from_double(double value);
  /// Exact, at the precision of `value`.
  static Real from_mpfr(mpfr_srcptr value);
  /// The bound at the precision of a double, rounded up if it is outside MPFR's range.
  static Real from_magnitude(const Magnitude& value);

  ///@{
  /// Copies, moves and assignments take the precision of the source, and so never round.
  Real(const Real& other) {
    allocate(other.precision());
    mpfr_set(value_, other.value_, MPFR_RNDN);
  }
  Real(Real&& other) noexcept { take(other); }
  Real& operator=(Real other) noexcept {
    release();
    take(other);
    return *this;
  }
  ///@}
  ~Real() { release(); }

  /// The bits of the mantissa.
  [[nodiscard]] long precision() const { return mpfr_get_prec(value_); }
  /// False for NaN and for ±∞.
  [[nodiscard]] bool is_finite() const { return mpfr_number_p(value_) != 0; }
  /// Negative, zero or positive as the number is; zero for NaN.
  [[nodiscard]] int sign() const { return mpfr_sgn(value_); }
  /// The binary fraction that a finite value holds.
  [[nodiscard]] Rational to_rational() const;
  /// Scientific notation, rounded to `digits` significant digits.
  [[nodiscard]] std::string text(int digits, mpfr_rnd_t rounding = MPFR_RNDN) const;
  ///@{
  /// The float for calls to MPFR, but never for mpfr_set_prec, mpfr_swap or mpfr_clear.
  [[nodiscard]] mpfr_srcptr get() const { return value_; }
  [[nodiscard]] mpfr_ptr get() { return value_; }
  ///@}

  friend bool operator==(const Real& a, const Real& b) {
    return mpfr_equal_p(a.value_, b.value_) != 0;
  }
  friend bool operator<(const Real& a, const Real& b) {
    return mpfr_less_p(a.value_, b.value_) != 0;
  }

  /// Whether this has the working precision, so that as a temporary it can hold a result.
  [[nodiscard]] bool has_working_precision() const { return precision() == working_precision(); }
  ///@{
  /// Sets `out`, which may be an operand, to the nearest float of its precision; true if inexact.
  static bool add(Real& out, const Real& a, const Real& b) {
    return mpfr_add(out.value_, a.value_, b.value_, MPFR_RNDN) != 0;
  }
  static bool subtract(Real& out, const Real& a, const Real& b) {
    return mpfr_sub(out.value_, a.value_, b.value_, MPFR_RNDN) != 0;
  }
  static bool multiply(Real& out, const Real& a, const Real& b) {
    return mpfr_mul(out.value_, a.value_, b.value_, MPFR_RNDN) != 0;
  }
  static bool divide(Real& out, const Real& a, const Real& b) {
    return mpfr_div(out.value_, a.value_, b.value_, MPFR_RNDN) != 0;
  }
  static bool multiply(Real& out, const Real& a, long b) {
    return mpfr_mul_si(out.value_, a.value_, b, MPFR_RNDN) != 0;
  }
  static bool divide(Real& out, const Real& a, long b) {
    return mpfr_div_si(out.value_, a.value_, b, MPFR_RNDN) != 0;
  }
  ///@}

 private:
  // Short numbers hold their limbs themselves, which spares most temporaries an allocation.
  static constexpr long inline_limbs = 8;

  [[nodiscard]] bool is_inline() const { return value_->_mpfr_d == limbs_.data(); }
  void allocate(long bits) {
    const long limbs = (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
    mp_limb_t* storage = limbs <= inline_limbs ? limbs_.data() : new mp_limb_t[limbs];
    mpfr_custom_init_set(value_, MPFR_ZERO_KIND, 0, bits, storage);
  }
  void release() {
    if (!is_inline()) delete[] value_->_mpfr_d;
  }
  void take(Real& other) {
    value_[0] = other.value_[0];
    if (other.is_inline()) {
      limbs_ = other.limbs_;
      value_->_mpfr_d = limbs_.data();
    } else {
      other.allocate(GMP_NUMB_BITS);
    }
  }

  mpfr_t value_;
  std::array<mp_limb_t, inline_limbs> limbs_{};
};

namespace detail {

/// |x| from its leading limb, times `slack`, which rounds it up or down.
[[gnu::always_inline]] inline Magnitude leading_magnitude(mpfr_srcptr x, double slack) {
  static_assert(GMP_NUMB_BITS == 64, "gpdref needs a 64-bit machine");
  if (!mpfr_regular_p(x)) return mpfr_zero_p(x) ? Magnitude() : Magnitude::infinity();
  const auto leading = static_cast<long>(x->_mpfr_d[(x->_mpfr_prec - 1) / 64] >> 11U);
  return Magnitude::normalised(static_cast<double>(leading) * slack, x->_mpfr_exp - 53);
}

inline Magnitude upper_magnitude(mpfr_srcptr x) { return leading_magnitude(x, 1 + 0x1p-50); }
inline Magnitude lower_magnitude(mpfr_srcptr x) { return leading_magnitude(x, 1 - 0x1p-50); }

}  // namespace detail

///@{
/// Bounds of |x| from above and below; every number type has these.
inline Magnitude upper(const Real& x) { return detail::upper_magnitude(x.get()); }
inline Magnitude lower(const Real& x) { return detail::lower_magnitude(x.get()); }
///@}
/// An upper bound of |x|, whatever the working precision.
Magnitude upper(const Rational& x);
/// The nearest double.
inline double to_double(const Real& x) { return mpfr_get_d(x.get(), MPFR_RNDN); }
/// An upper bound of |a − b|, whatever the working precision.
Magnitude distance(const Real& a, const Real& b);

///@{
/// Correctly rounded to nearest at the working precision; NaN outside the function's domain.
Real exp(const Real& x);
Real expm1(const Real& x);
Real log(const Real& x);
Real sqrt(const Real& x);
Real cos(const Real& x);
///@}

}  // namespace gpdref
