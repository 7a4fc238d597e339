#include "files/tables/complex_cells.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

std::optional<std::string> take_part(TokenCursor& cursor) {
  cursor.take_blanks();
  const std::string_view rest = cursor.rest();
  std::size_t end = rest.starts_with('+') || rest.starts_with('-') ? 1 : 0;
  if (is_among(lower_case(rest.substr(end, 3)), "nan inf")) end += 3;
  // A sign belongs to a number only at its start and after the mark of an exponent.
  while (end < rest.size() &&
         (holds("0123456789.eEdDqQ`^", rest[end]) || rest.substr(end).starts_with("*^") ||
          (holds("+-", rest[end]) && end > 0 && holds("eEdDqQ^", rest[end - 1]))))
    ++end;
  cursor.take(rest.substr(0, end));
  return normalised_number(rest.substr(0, end));
}

bool take_unit(TokenCursor& cursor) {
  return std::ranges::any_of(std::array{"im", "j", "i", "*I", " I"},
                             [&](const char* unit) { return cursor.take(unit); });
}

}  // namespace

std::optional<ComplexCell> complex_at(std::string_view text) {
  TokenCursor cursor(text);
  const std::string_view closing = cursor.take("(") ? ")" : cursor.take("Complex[") ? "]" : "";
  std::optional<std::string> real = take_part(cursor);
  std::optional<std::string> imaginary;
  if (!real) return std::nullopt;
  if (take_unit(cursor)) {
    imaginary = std::exchange(real, "0");
  } else if (cursor.take_blanks(); !closing.empty() && cursor.take(",")) {
    imaginary = take_part(cursor);
  } else if (const std::string_view sign = cursor.take_sign(); !sign.empty()) {
    imaginary = take_part(cursor);
    if (!imaginary || !take_unit(cursor)) return std::nullopt;
    if (sign == "-" && !imaginary->empty())
      imaginary = imaginary->starts_with('-') ? imaginary->substr(1) : "-" + *imaginary;
  }
  if (!closing.empty()) cursor.take_blanks();
  if (!imaginary || !cursor.take(closing) ||
      !(cursor.rest().empty() || holds(" \t,;|", cursor.rest()[0])))
    return std::nullopt;
  return ComplexCell{*real, *imaginary, text.size() - cursor.rest().size()};
}

}  // namespace gpdref::detail
