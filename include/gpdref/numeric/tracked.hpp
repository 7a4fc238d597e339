#pragma once

#include <bit>
#include <cfloat>
#include <cmath>
#include <utility>

#include "gpdref/numeric/real.hpp"

namespace gpdref {

namespace detail {

/// A hardware double with the interface of Real.
struct Binary64 {
  double value = 0;

  Binary64() = default;
  explicit Binary64(double x) : value(x) {}
  explicit Binary64(std::integral auto n) : value(static_cast<double>(n)) {}
  explicit Binary64(const Rational& x) : value(to_double(x)) {}

  static bool has_working_precision() { return true; }
  static long precision() { return DBL_MANT_DIG; }
  static bool add(Binary64& out, Binary64 a, Binary64 b) { return out.set(a.value + b.value); }
  static bool subtract(Binary64& out, Binary64 a, Binary64 b) { return out.set(a.value - b.value); }
  static bool multiply(Binary64& out, Binary64 a, Binary64 b) { return out.set(a.value * b.value); }
  static bool divide(Binary64& out, Binary64 a, Binary64 b) { return out.set(a.value / b.value); }
  static bool multiply(Binary64& out, Binary64 a, long b) {
    return out.set(a.value * static_cast<double>(b));
  }
  static bool divide(Binary64& out, Binary64 a, long b) {
    return out.set(a.value / static_cast<double>(b));
  }

  // As friends these do not hide the functions of the same names from the rest of `detail`.
  friend Magnitude upper(Binary64 x) { return Magnitude(x.value); }
  friend Magnitude lower(Binary64 x) { return Magnitude(x.value); }
  friend double to_double(Binary64 x) { return x.value; }
  friend Binary64 exp(Binary64 x) { return Binary64(std::exp(x.value)); }
  friend Binary64 expm1(Binary64 x) { return Binary64(std::expm1(x.value)); }
  friend Binary64 log(Binary64 x) { return Binary64(std::log(x.value)); }
  friend Binary64 sqrt(Binary64 x) { return Binary64(std::sqrt(x.value)); }
  friend Binary64 cos(Binary64 x) { return Binary64(std::cos(x.value)); }

 private:
  bool set(double x) {
    value = x;
    return true;  // the hardware does not say whether it rounded
  }
};

inline Magnitude rounding_error(const Real& x) {
  if (!mpfr_regular_p(x.get())) return upper(x);
  return Magnitude::power_of_two(x.get()->_mpfr_exp - x.precision() - 1);
}

inline Magnitude rounding_error(Binary64 x) { return Magnitude(x.value, -DBL_MANT_DIG); }

/// What underflow may have taken from a product or quotient whose exact size is `size`.
inline Magnitude underflow_error(const Real& /*x*/, const Magnitude& /*size*/) { return {}; }
inline Magnitude underflow_error(Binary64 x, const Magnitude& size) {
  return std::abs(x.value) < DBL_MIN ? size : Magnitude();
}

}  // namespace detail

/// A plain float with a running estimate of its rounding error. The estimate never affects the
/// value. It adds up worst cases, but it is not an enclosure.
template <class V>
class Tracked : public detail::NumberTag {
 public:
  Tracked() = default;
  /// `error` is the absolute error that `value` already carries.
  Tracked(V value, const Magnitude& error) : value_(std::move(value)), error_(error) {}
  /// Has no error unless the integer has more bits than the mantissa.
  template <std::integral I>
  explicit Tracked(I integer) : value_(static_cast<long>(integer)) {
    const auto size = static_cast<unsigned long>(std::abs(static_cast<long>(integer)));
    if (std::cmp_greater(std::bit_width(size), value_.precision()))
      error_ = detail::rounding_error(value_);
  }
  /// Always counts one rounding, even where the float holds the fraction exactly.
  explicit Tracked(const Rational& fraction)
      : value_(fraction),
        error_(detail::rounding_error(value_) + detail::underflow_error(value_, upper(fraction))) {}

  /// The float that the same operations would give without tracking.
  [[nodiscard]] const V& value() const { return value_; }
  /// The estimated absolute error of `value()`.
  [[nodiscard]] const Magnitude& error() const { return error_; }
  friend void widen(Tracked& x, const Magnitude& error) { x.error_ += error; }

  /// Whether the value has the working precision, so that a temporary can hold a result.
  [[nodiscard]] bool has_working_precision() const { return value_.has_working_precision(); }
  ///@{
  /// Sets `out`, which may be an operand, to the result with the operands' errors and its rounding.
  static void add(Tracked& out, const Tracked& a, const Tracked& b) {
    out.finish(a.error_ + b.error_, V::add(out.value_, a.value_, b.value_));
  }
  static void subtract(Tracked& out, const Tracked& a, const Tracked& b) {
    out.finish(a.error_ + b.error_, V::subtract(out.value_, a.value_, b.value_));
  }
  static void multiply(Tracked& out, const Tracked& a, const Tracked& b) {
    const Magnitude size_a = upper(a.value_);
    const Magnitude size_b = upper(b.value_);
    const Magnitude carried = (size_a + a.error_) * b.error_ + size_b * a.error_;
    const bool rounded = V::multiply(out.value_, a.value_, b.value_);
    out.finish(carried + detail::underflow_error(out.value_, size_a * size_b), rounded);
  }
  static void divide(Tracked& out, const Tracked& a, const Tracked& b) {
    const Magnitude size = upper(a.value_) / lower(b.value_);
    const Magnitude carried =
        (a.error_ + size * b.error_) / lower_difference(lower(b.value_), b.error_);
    const bool rounded = V::divide(out.value_, a.value_, b.value_);
    out.finish(carried + detail::underflow_error(out.value_, size), rounded);
  }
  static void multiply(Tracked& out, const Tracked& a, long b) {
    out.finish(a.error_ * size_of(b), V::multiply(out.value_, a.value_, b));
  }
  static void divide(Tracked& out, const Tracked& a, long b) {
    out.finish(a.error_ / size_of(b), V::divide(out.value_, a.value_, b));
  }
  ///@}

  /// f(x), where `slope` bounds |f′| near x. The C library may be off by one unit.
  static Tracked function_value(V value, const Tracked& x, const Magnitude& slope) {
    const Magnitude error = slope * x.error_ + detail::rounding_error(value) * 2.0;
    return {std::move(value), error};
  }

 private:
  static Magnitude size_of(long n) {
    return n == 0 ? Magnitude() : Magnitude::normalised(static_cast<double>(std::abs(n)), 0);
  }
  void finish(const Magnitude& carried, bool rounded) {
    error_ = rounded ? carried + detail::rounding_error(value_) : carried;
  }

  V value_;
  Magnitude error_;
};

/// The number type of `--arithmetic mpfr`.
using Float = Tracked<Real>;
/// The number type of `--arithmetic double`.
using Double = Tracked<detail::Binary64>;

/// An estimated upper bound of |x|: the size of the value plus its error.
template <class V>
Magnitude upper(const Tracked<V>& x) {
  return upper(x.value()) + x.error();
}

/// An estimated lower bound of |x|; zero where the error may reach the value.
template <class V>
Magnitude lower(const Tracked<V>& x) {
  return lower_difference(lower(x.value()), x.error());
}

/// The estimated absolute error; infinite if the value is not finite.
template <class V>
Magnitude radius(const Tracked<V>& x) {
  return upper(x.value()).is_finite() ? x.error() : Magnitude::infinity();
}

/// The double nearest to the value; the error is dropped.
template <class V>
double to_double(const Tracked<V>& x) {
  return to_double(x.value());
}

///@{
/// The value, exactly and without its error.
inline Real centre(const Float& x) { return x.value(); }
inline Real centre(const Double& x) { return Real::from_double(x.value().value); }
///@}

///@{
/// The function of the value; the error is that of x times a bound of the slope, plus rounding.
template <class V>
Tracked<V> exp(const Tracked<V>& x) {
  V value = exp(x.value());
  const Magnitude lost = detail::underflow_error(value, Magnitude(DBL_MIN));
  const Magnitude slope = (upper(value) + lost) * exp(x.error());
  Tracked<V> result = Tracked<V>::function_value(std::move(value), x, slope);
  widen(result, lost);
  return result;
}

template <class V>
Tracked<V> expm1(const Tracked<V>& x) {
  V value = expm1(x.value());
  const Magnitude slope = (upper(value) + Magnitude(1)) * exp(x.error());
  return Tracked<V>::function_value(std::move(value), x, slope);
}

template <class V>
Tracked<V> log(const Tracked<V>& x) {
  return Tracked<V>::function_value(log(x.value()), x, Magnitude(1) / lower(x));
}

template <class V>
Tracked<V> sqrt(const Tracked<V>& x) {
  V value = sqrt(x.value());
  const Magnitude slope = Magnitude(1) / lower(value);
  return Tracked<V>::function_value(std::move(value), x, slope);
}

template <class V>
Tracked<V> cos(const Tracked<V>& x) {
  return Tracked<V>::function_value(cos(x.value()), x, Magnitude(1));
}
///@}

}  // namespace gpdref
