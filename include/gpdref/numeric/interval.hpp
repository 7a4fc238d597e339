#pragma once

#include <mpfi.h>

#include <utility>

#include "gpdref/numeric/real.hpp"

namespace gpdref {

/// An MPFI interval: every operation gives an enclosure of the exact result.
class Interval : public detail::NumberTag {
 public:
  Interval() {
    mpfi_init2(value_, working_precision());
    mpfr_set_zero(&value_->left, 1);
    mpfr_set_zero(&value_->right, -1);
  }
  ///@{
  /// An enclosure of the number, rounded outwards to the working precision.
  template <std::integral I>
  explicit Interval(I integer) : Interval() {
    mpfi_set_si(value_, static_cast<long>(integer));
  }
  explicit Interval(const Rational& fraction) : Interval() { mpfi_set_q(value_, fraction.get()); }
  explicit Interval(const Real& point) : Interval() { mpfi_set_fr(value_, point.get()); }
  ///@}

  /// Keeps the precision of `other`, not the working one.
  Interval(const Interval& other) {
    mpfi_init2(value_, other.precision());
    mpfi_set(value_, other.value_);
  }
  /// Leaves `other` fit only to be assigned to or destroyed.
  Interval(Interval&& other) noexcept : value_{other.value_[0]} {
    other.value_->left._mpfr_d = nullptr;
  }
  /// Takes the precision of `other` along with its ends.
  Interval& operator=(Interval other) noexcept {
    std::swap(value_[0], other.value_[0]);
    return *this;
  }
  ~Interval() {
    if (value_->left._mpfr_d != nullptr) mpfi_clear(value_);
  }

  /// The bits of the mantissa of each end.
  [[nodiscard]] long precision() const { return mpfr_get_prec(&value_->left); }
  ///@{
  /// Whether all of `x` lies in this interval, the ends included.
  [[nodiscard]] bool contains(const Rational& x) const {
    return mpfi_is_inside_q(x.get(), value_) > 0;
  }
  [[nodiscard]] bool contains(const Interval& x) const {
    return mpfi_is_inside(x.value_, value_) > 0;
  }
  ///@}
  /// Whether every point is above zero; false if the interval touches it.
  [[nodiscard]] bool is_positive() const { return mpfi_is_strictly_pos(value_) > 0; }
  ///@{
  /// The interval for calls to MPFI; this object still owns it.
  [[nodiscard]] mpfi_srcptr get() const { return value_; }
  [[nodiscard]] mpfi_ptr get() { return value_; }
  ///@}

  /// Whether the ends have the working precision, so that a temporary can hold a result.
  [[nodiscard]] bool has_working_precision() const { return precision() == working_precision(); }
  ///@{
  /// Sets `out`, which may be an operand, to the result rounded outwards to its own precision.
  static void add(Interval& out, const Interval& a, const Interval& b);
  static void subtract(Interval& out, const Interval& a, const Interval& b);
  static void multiply(Interval& out, const Interval& a, const Interval& b);
  static void divide(Interval& out, const Interval& a, const Interval& b);
  static void multiply(Interval& out, const Interval& a, long b);
  static void divide(Interval& out, const Interval& a, long b);
  ///@}

 private:
  mpfi_t value_;
};

/// An upper bound of |x| over the interval.
Magnitude upper(const Interval& x);
/// A lower bound of |x| over the interval; zero if it contains zero.
Magnitude lower(const Interval& x);
/// The midpoint, at the precision of x; zero if x is unbounded.
Real centre(const Interval& x);
/// A bound of the distance from `centre(x)` to any point of x.
Magnitude radius(const Interval& x);
/// Adds an error that the arithmetic cannot see, such as the tail of a series.
void widen(Interval& x, const Magnitude& error);
/// The midpoint, rounded to a double.
double to_double(const Interval& x);

///@{
/// An enclosure of the function over all of x, at the working precision.
Interval exp(const Interval& x);
Interval expm1(const Interval& x);
Interval log(const Interval& x);
Interval sqrt(const Interval& x);
Interval cos(const Interval& x);
///@}

}  // namespace gpdref
