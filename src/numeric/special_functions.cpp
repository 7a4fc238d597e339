#include "gpdref/numeric/special_functions.hpp"

#include "gpdref/numeric/errors.hpp"

namespace gpdref {

template <>
Rational beta_function<Rational>(const Rational& a, const Rational& b) {
  if (!a.is_integer() && !b.is_integer()) {
    throw NotRational(
        "the Beta function of two fractions is not rational; use another number type");
  }
  const int n = static_cast<int>((a.is_integer() ? a : b).floor());
  return pochhammer(1, n - 1) / pochhammer(a + b - n, n);
}

Rational pochhammer(const Rational& a, int n) {
  Rational result(1);
  for (int i = 0; i < n; ++i) result *= a + i;
  return result;
}

}  // namespace gpdref
