#include "files/tables/number_token.hpp"

#include <cfloat>
#include <utility>

#include "files/tables/text.hpp"
#include "gpdref/numeric/real.hpp"

namespace gpdref::detail {
namespace {

bool is_non_finite(std::string_view unsigned_token) {
  if (unsigned_token.find_first_not_of('*') == std::string::npos) return !unsigned_token.empty();
  const std::string word = lower_case(unsigned_token);
  return is_among(word,
                  "nan inf infinity indeterminate complexinfinity nanq qnan snan #n/a #div/0! "
                  "#num! #value! \u221E overflow[] ?") ||
         (word.starts_with("nan(") && word.ends_with(')')) || word.starts_with("1.#");
}

/// Takes the real or the imaginary part of a complex number.
std::optional<std::string> take_part(TokenCursor& cursor) {
  const std::string_view rest = cursor.skip().rest();
  std::size_t end = rest.starts_with('+') || rest.starts_with('-') ? 1 : 0;
  if (is_among(lower_case(rest.substr(end, 3)), "nan inf")) end += 3;
  // A sign belongs to a number only at its start and after the mark of an exponent.
  while (end < rest.size() &&
         (holds("0123456789.eEdDqQ`^", rest[end]) || rest.substr(end).starts_with("*^") ||
          (holds("+-", rest[end]) && end > 0 && holds("eEdDqQ^", rest[end - 1]))))
    ++end;
  return normalised_number(cursor.take_first(end));
}

}  // namespace

std::optional<std::string> normalised_number(std::string_view token) {
  TokenCursor cursor(token);
  std::string number(cursor.take_sign() == "-" ? "-" : "");
  const std::string_view unsigned_token = cursor.rest();
  const std::string_view whole = cursor.take_digits();
  const bool has_point = cursor.take_any(".,");
  const std::string_view decimals = cursor.take_digits();
  if ((whole.empty() && decimals.empty()) || cursor.rest().starts_with('#'))
    return is_non_finite(unsigned_token) ? std::optional<std::string>("") : std::nullopt;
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
  if (holds(number, '/')) return std::nullopt;

  const bool marked = cursor.take_any("eEdDqQ") || cursor.take_one_of({"*^", "*10^"});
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

std::optional<ComplexCell> complex_at(std::string_view text) {
  const auto units = {"im", "j", "i", "*I", " I"};
  TokenCursor cursor(text);
  const std::string_view closing = cursor.take("(") ? ")" : cursor.take("Complex[") ? "]" : "";
  std::optional<std::string> real = take_part(cursor);
  std::optional<std::string> imaginary;
  if (!real) return std::nullopt;
  if (cursor.take_one_of(units)) {
    imaginary = std::exchange(real, "0");
  } else if (!closing.empty() && cursor.skip().take(",")) {
    imaginary = take_part(cursor);
  } else if (const std::string_view sign = cursor.skip().take_sign(); !sign.empty()) {
    imaginary = take_part(cursor);
    if (!imaginary || !cursor.take_one_of(units)) return std::nullopt;
    if (sign == "-" && !imaginary->empty())
      imaginary = imaginary->starts_with('-') ? imaginary->substr(1) : "-" + *imaginary;
  }
  if (!closing.empty()) cursor.skip();
  if (!imaginary || !cursor.take(closing) ||
      !(cursor.rest().empty() || holds(" \t,;|", cursor.rest()[0])))
    return std::nullopt;
  return ComplexCell{*real, *imaginary, text.size() - cursor.rest().size()};
}

}  // namespace gpdref::detail
