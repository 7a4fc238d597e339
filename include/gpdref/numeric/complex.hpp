#pragma once

#include "gpdref/numeric/numbers.hpp"

#if __has_include(<flint/acb.h>)
#include <flint/acb.h>
#else
#include <acb.h>
#endif

namespace gpdref {

/// A complex ball of Arb, at the working precision. Every operation gives an enclosure.
class Complex : public detail::NumberTag {
 public:
  Complex() { acb_init(value_); }
  /// Exact, for an integer that fits a long.
  template <std::integral I>
  explicit Complex(I integer) : Complex() {
    acb_set_si(value_, static_cast<long>(integer));
  }
  ///@{
  /// A ball that encloses real + i·imaginary.
  explicit Complex(const Rational& real, const Rational& imaginary = 0);
  explicit Complex(const Interval& real, const Interval& imaginary = {});
  ///@}

  ///@{
  /// Copies and moves keep the centre and the radius, whatever the working precision.
  Complex(const Complex& other) : Complex() { acb_set(value_, other.value_); }
  Complex(Complex&& other) noexcept : value_{other.value_[0]} { acb_init(other.value_); }
  Complex& operator=(Complex other) noexcept {
    acb_swap(value_, other.value_);
    return *this;
  }
  ///@}
  ~Complex() { acb_clear(value_); }

  ///@{
  /// An enclosure of that part; the whole real line if the part is not finite.
  [[nodiscard]] Interval real() const;
  [[nodiscard]] Interval imaginary() const;
  ///@}
  ///@{
  /// The ball for calls to Arb; this object still owns it.
  [[nodiscard]] acb_srcptr get() const { return value_; }
  [[nodiscard]] acb_ptr get() { return value_; }
  ///@}

  /// Always true: a ball has no fixed precision, so any temporary can hold a result.
  static bool has_working_precision() { return true; }
  ///@{
  /// Sets `out`, which may be an operand, to an enclosure of the result at the working precision.
  static void add(Complex& out, const Complex& a, const Complex& b) {
    acb_add(out.value_, a.value_, b.value_, working_precision());
  }
  static void subtract(Complex& out, const Complex& a, const Complex& b) {
    acb_sub(out.value_, a.value_, b.value_, working_precision());
  }
  static void multiply(Complex& out, const Complex& a, const Complex& b) {
    acb_mul(out.value_, a.value_, b.value_, working_precision());
  }
  static void divide(Complex& out, const Complex& a, const Complex& b) {
    acb_div(out.value_, a.value_, b.value_, working_precision());
  }
  static void multiply(Complex& out, const Complex& a, long b) {
    acb_mul_si(out.value_, a.value_, b, working_precision());
  }
  static void divide(Complex& out, const Complex& a, long b) {
    acb_div_si(out.value_, a.value_, b, working_precision());
  }
  ///@}
  /// Replaces `sum` by an enclosure of sum + a·b, with no temporary.
  static void add_product(Complex& sum, const Complex& a, const Complex& b) {
    acb_addmul(sum.value_, a.value_, b.value_, working_precision());
  }
  /// Adds Σ a[i·a_step] b[i·b_step] over i < count, several times faster than term by term.
  static void add_dot(Complex& sum, const Complex* a, long a_step, const Complex* b, long b_step,
                      long count) {
    acb_dot(sum.value_, sum.value_, 0, a->value_, a_step, b->value_, b_step, count,
            working_precision());
  }

 private:
  acb_t value_;
};

static_assert(sizeof(Complex) == sizeof(acb_struct), "add_dot steps through arrays of Complex");

/// An upper bound of |z| over the ball, taken as |Re z| + |Im z|.
Magnitude upper(const Complex& z);
/// A lower bound of |z| over the ball, taken as the larger of those of |Re z| and |Im z|.
Magnitude lower(const Complex& z);
/// The radii of the real and imaginary parts, added; infinite if z is not finite.
Magnitude radius(const Complex& z);
/// Adds `error` to the radius of both the real and the imaginary part.
void widen(Complex& z, const Magnitude& error);
/// The centre of z, taken as exact.
Complex sharpened(const Complex& z);
/// Re z − i Im z, with no rounding.
Complex conjugate(const Complex& z);
/// Re z as a ball whose imaginary part is exactly zero.
Complex real_part(const Complex& z);

// Where a function has a cut, this is its principal branch.

///@{
/// An enclosure over the ball at the working precision; log and sqrt are cut along z < 0.
Complex exp(const Complex& z);
Complex expm1(const Complex& z);
Complex log(const Complex& z);
Complex sqrt(const Complex& z);
Complex gamma_function(const Complex& z);
///@}
/// 1/Γ(z), which has no poles.
Complex reciprocal_gamma(const Complex& z);
/// ψ(z), or its derivative of that order.
Complex polygamma(int order, const Complex& z);
/// Gauss's ₂F₁(a, b; c; z).
Complex hypergeometric_2f1(const Complex& a, const Complex& b, const Complex& c, const Complex& z);

/// The same for a large z and a whole a − b, far faster.
Complex hypergeometric_2f1_far(const Complex& a, const Complex& b, const Complex& c,
                               const Complex& z);

}  // namespace gpdref
