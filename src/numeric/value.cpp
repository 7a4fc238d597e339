#include "gpdref/numeric/value.hpp"

#include <algorithm>

namespace gpdref {

int Value::digits(int most) const {
  if (!centre.is_finite() || !error().is_finite()) return 0;
  if (error().is_zero()) return most;
  if (centre.sign() == 0) return 0;
  // Decimal rounding takes half a unit of the last digit; the error may take 0.4 of one.
  const double leading = std::floor(lower(centre).log10() - 1e-9);
  const double last = std::ceil(error().log10() - std::log10(0.4));
  return static_cast<int>(std::clamp(leading - last + 1, 0.0, static_cast<double>(most)));
}

std::string print_bound(const Magnitude& bound) {
  return Real::from_magnitude(bound).text(2, MPFR_RNDU);
}

PrintedValue print_value(const Value& value, int most_digits) {
  const int digits = value.digits(most_digits);
  if (digits == 0) return {"0", print_bound(value.error() + upper(value.centre)), 0};
  const std::string number = value.centre.text(digits);
  const PrecisionScope scope(std::max(value.centre.precision(), bits_for_digits(digits)) + 32);
  Real printed;
  const bool rounded = mpfr_strtofr(printed.get(), number.c_str(), nullptr, 10, MPFR_RNDN) != 0;
  const Magnitude shift =
      distance(printed, value.centre) + (rounded ? detail::rounding_error(printed) : Magnitude());
  return {number, print_bound(value.error() + shift), digits};
}

}  // namespace gpdref
