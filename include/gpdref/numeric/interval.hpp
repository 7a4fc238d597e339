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
  template <std::integral I>
  explicit Interval(I integer) : Interval() {
    mpfi_set_si(value_, static_cast<long>(integer));
  }
  explicit Interval(const Rational& fraction) : Interval() { mpfi_set_q(value_, fraction.get()); }
  explicit Interval(const Real& point) : Interval() { mpfi_set_fr(value_, point.get()); }

  Interval(const Interval& other) {
    mpfi_init2(value_, other.precision());
    mpfi_set(value_, other.value_);
  }
  Interval(Interval&& other) noexcept : value_{other.value_[0]} {
    other.value_->left._mpfr_d = nullptr;
  }
  Interval& operator=(Interval other) noexcept {
    std::swap(value_[0], other.value_[0]);
    return *this;
  }
  ~Interval() {
    if (value_->left._mpfr_d != nullptr) mpfi_clear(value_);
  }

  [[nodiscard]] long precision() const { return mpfr_get_prec(&value_->left); }
  [[nodiscard]] bool contains(const Rational& x) const {
    return mpfi_is_inside_q(x.get(), value_) > 0;
  }
  [[nodiscard]] bool contains(const Interval& x) const {
    return mpfi_is_inside(x.value_, value_) > 0;
  }
  [[nodiscard]] bool is_positive() const { return mpfi_is_strictly_pos(value_) > 0; }
  [[nodiscard]] mpfi_srcptr get() const { return value_; }
  [[nodiscard]] mpfi_ptr get() { return value_; }

  [[nodiscard]] bool has_working_precision() const { return precision() == working_precision(); }
  static void add(Interval& out, const Interval& a, const Interval& b);
  static void subtract(Interval& out, const Interval& a, const Interval& b);
  static void multiply(Interval& out, const Interval& a, const Interval& b);
  static void divide(Interval& out, const Interval& a, const Interval& b);
  static void multiply(Interval& out, const Interval& a, long b);
  static void divide(Interval& out, const Interval& a, long b);

 private:
  mpfi_t value_;
};

Magnitude upper(const Interval& x);
Magnitude lower(const Interval& x);
Real centre(const Interval& x);
/// A bound of the distance from `centre(x)` to any point of x.
Magnitude radius(const Interval& x);
/// Adds an error that the arithmetic cannot see, such as the tail of a series.
void widen(Interval& x, const Magnitude& error);
double to_double(const Interval& x);

Interval exp(const Interval& x);
Interval expm1(const Interval& x);
Interval log(const Interval& x);
Interval sqrt(const Interval& x);
Interval cos(const Interval& x);

}  // namespace gpdref
