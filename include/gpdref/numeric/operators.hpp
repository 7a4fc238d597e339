#pragma once

// The operators of every number type, built on its three-address primitives (T::add and so on).
// A temporary operand lends its storage to the result, so a long formula allocates little, and
// there are no expression templates for `auto` to trip over.

#include <concepts>
#include <type_traits>
#include <utility>

namespace gpdref {

class Rational;

/// Specialised for the number types of other libraries, as multiprecision.hpp does for Boost's. It
/// has `is_exact`, and for a type that is not, `precision()` in bits.
template <class T>
struct NumberTraits {};

namespace detail {

struct NumberTag {};

template <class T>
using Bare = std::remove_cvref_t<T>;

template <class T>
concept Native = std::derived_from<Bare<T>, NumberTag>;

template <class T>
struct EvaluatedType {
  using type = T;
};
template <class T>
requires requires { typename T::result_type; }
struct EvaluatedType<T> {
  using type = typename T::result_type;
};
/// T, or the number that the expression template T stands for.
template <class T>
using Evaluated = typename EvaluatedType<Bare<T>>::type;

template <class T>
concept Foreign = requires {
  NumberTraits<Evaluated<T>>::is_exact;
};

template <class T>
concept Integer = std::integral<Bare<T>>;

template <class T>
concept Exact = Integer<T> || std::same_as<Bare<T>, Rational>;

// A double never mixes in: one rounded factor would ruin a sum that cancels.
template <class A, class B>
concept Mixable = (Native<A> && (Exact<B> || std::same_as<Bare<A>, Bare<B>>)) ||
                  (Native<B> && Exact<A>);

template <class A, class B>
using Mixed = std::conditional_t<Integer<A> || (Exact<A> && Native<B>), Bare<B>, Bare<A>>;

template <class T, class A>
decltype(auto) operand(const A& a) {
  if constexpr (std::same_as<A, T>) {
    return (a);
  } else {
    return T(a);
  }
}

template <class T, class A, class B, class Primitive>
T combine(A&& a, B&& b, Primitive primitive) {
  if constexpr (std::same_as<A, T>) {
    if (a.has_working_precision()) {
      primitive(a, a, b);
      return std::forward<A>(a);
    }
  } else if constexpr (std::same_as<B, T>) {
    if (b.has_working_precision()) {
      primitive(b, a, b);
      return std::forward<B>(b);
    }
  }
  T result;
  primitive(result, a, b);
  return result;
}

// These write into `out` without a temporary, whatever library T is from.
inline constexpr auto add = []<class T>(T& out, const auto& a, const auto& b) {
  if constexpr (Foreign<T>) {
    out = a + b;
  } else {
    T::add(out, operand<T>(a), operand<T>(b));
  }
};
inline constexpr auto subtract = []<class T>(T& out, const auto& a, const auto& b) {
  if constexpr (Foreign<T>) {
    out = a - b;
  } else {
    T::subtract(out, operand<T>(a), operand<T>(b));
  }
};
inline constexpr auto multiply = []<class T, class A, class B>(T& out, const A& a, const B& b) {
  if constexpr (Foreign<T>) {
    out = a * b;
  } else if constexpr (Integer<B>) {
    T::multiply(out, a, static_cast<long>(b));
  } else if constexpr (Integer<A>) {
    T::multiply(out, b, static_cast<long>(a));
  } else {
    T::multiply(out, operand<T>(a), operand<T>(b));
  }
};
inline constexpr auto divide = []<class T, class A, class B>(T& out, const A& a, const B& b) {
  if constexpr (Foreign<T>) {
    out = a / b;
  } else if constexpr (Integer<B>) {
    T::divide(out, a, static_cast<long>(b));
  } else {
    T::divide(out, operand<T>(a), operand<T>(b));
  }
};

template <class T>
concept Operand = Native<T> || Foreign<T>;

}  // namespace detail

#define GPDREF_DEFINE_OPERATOR(symbol, compound, primitive)                                    \
  template <class A, class B>                                                                  \
  requires detail::Mixable<A, B> detail::Mixed<A, B>                                           \
  operator symbol(A&& a, B&& b) {                                                              \
    return detail::combine<detail::Mixed<A, B>>(std::forward<A>(a), std::forward<B>(b),        \
                                                primitive);                                    \
  }                                                                                            \
  template <detail::Native T, class B>                                                         \
  requires std::same_as<detail::Mixed<T, B>, T> && detail::Mixable<T, B> T& operator compound( \
      T& a, const B& b) {                                                                      \
    primitive(a, a, b);                                                                        \
    return a;                                                                                  \
  }

GPDREF_DEFINE_OPERATOR(+, +=, detail::add)
GPDREF_DEFINE_OPERATOR(-, -=, detail::subtract)
GPDREF_DEFINE_OPERATOR(*, *=, detail::multiply)
GPDREF_DEFINE_OPERATOR(/, /=, detail::divide)

#undef GPDREF_DEFINE_OPERATOR

/// a·(−1), and so rounded to the working precision like any product.
template <detail::Native T>
detail::Bare<T> operator-(T&& a) {
  return std::forward<T>(a) * -1;
}

///@{
/// The power by plain multiplication; a number even where `a` is an expression template.
template <detail::Operand T>
detail::Evaluated<T> square(const T& a) {
  const auto& value = detail::operand<detail::Evaluated<T>>(a);
  return value * value;
}

template <detail::Operand T>
detail::Evaluated<T> cube(const T& a) {
  const auto& value = detail::operand<detail::Evaluated<T>>(a);
  return value * value * value;
}
///@}

/// argument^exponent by repeated squaring; the exponent may be negative, and 0^0 is 1.
template <detail::Operand T>
detail::Evaluated<T> integer_power(T argument, long exponent) {
  detail::Evaluated<T> base(std::move(argument));
  if (exponent < 0) return 1 / integer_power(std::move(base), -exponent);
  detail::Evaluated<T> result(1);
  while (exponent > 0) {
    if (exponent % 2 == 1) result *= base;
    exponent /= 2;
    if (exponent > 0) base = square(base);
  }
  return result;
}

/// A sum of products that reuses one temporary: the inner loop of every stage.
template <class T>
class ProductSum {
 public:
  /// Adds a·b to the sum.
  void add(const T& a, const T& b) {
    if constexpr (requires { T::add_product(sum_, a, b); }) {
      T::add_product(sum_, a, b);
    } else {
      detail::multiply(product_, a, b);
      detail::add(sum_, sum_, product_);
    }
  }
  /// Later products are rounded to the working precision; the sum keeps its own.
  void shorten_products() { product_ = T(); }
  /// The sum so far; zero before the first product.
  [[nodiscard]] const T& value() const { return sum_; }

 private:
  T sum_;
  T product_;
};

}  // namespace gpdref
