#include "files/tables/number_token.hpp"

#include <algorithm>
#include <array>
#include <cfloat>

#include "files/tables/text.hpp"
#include "gpdref/numeric/real.hpp"

namespace gpdref::detail {
namespace {

bool is_non_finite(std::string_view unsigned_token) {
  if (unsigned_token.empty()) return false;
  if (unsigned_token.find_first_not_of('*') == std::string_view::npos) return true;
  const std::string word = lower_case(unsigned_token);
  static constexpr std::array words{
      "nan",   "inf",     "infinity", "indeterminate", "complexinfinity",
      "nanq",  "qnan",    "snan",     "#n/a",          "#div/0!",
      "#num!", "#value!", "\u221E",   "overflow[]",    "?"};
  return std::ranges::count(words, word) > 0 || (word.starts_with("nan(") && word.ends_with(')')) ||
         word.starts_with("1.#");
}

}  // namespace

std::optional<std::string> normalised_number(std::string_view token) {
  TokenCursor cursor(token);
  std::string number(cursor.take_sign() == "-" ? "-" : "");
  const std::string_view unsigned_token = cursor.rest();
  const std::string_view whole = cursor.take_digits();
  const bool has_point = cursor.take_any(".,");
  const std::string_view decimals = cursor.take_digits();
  if ((whole.empty() && decimals.empty()) || cursor.rest().starts_with('#')) {
    return is_non_finite(unsigned_token) ? std::optional<std::string>("") : std::nullopt;
  }
  number.append(whole).append(decimals.empty() ? "" : ".").append(decimals);

  if (!has_point && cursor.take("/")) {
    const std::string_view denominator = cursor.take_digits();
    if (denominator.find_first_not_of('0') == std::string_view::npos) return std::nullopt;
    number.append("/").append(denominator);
  } else if (cursor.take("`")) {  // Mathematica's mark of precision or accuracy
    if (cursor.take("`")) cursor.take("-");
    cursor.take_digits();
    if (cursor.take(".")) cursor.take_digits();
  }
  if (cursor.rest().empty()) return number;
  if (number.find('/') != std::string::npos) return std::nullopt;

  const bool marked = cursor.take_any("eEdDqQ") || cursor.take("*^") || cursor.take("*10^");
  const std::string_view sign = cursor.take_sign();
  const std::string_view exponent = cursor.take_digits();
  // Fortran drops the letter, and only then, when the exponent has three digits.
  const bool fortran = has_point && !sign.empty() && exponent.size() == 3;
  if (exponent.empty() || !cursor.rest().empty() || !(marked || fortran)) return std::nullopt;
  return number.append("e").append(sign).append(exponent);
}

double nearest_double(const std::string& number) {
  // Not every standard library has from_chars for a double, and strtod follows the locale.
  MPFR_DECL_INIT(value, DBL_MANT_DIG);
  char* end = nullptr;
  mpfr_strtofr(value, number.c_str(), &end, 10, MPFR_RNDN);
  if (number.empty() || *end != 0) return to_double(Rational::parse(number));
  return mpfr_get_d(value, MPFR_RNDN);
}

}  // namespace gpdref::detail
