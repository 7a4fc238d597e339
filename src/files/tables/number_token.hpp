#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

namespace gpdref::detail {

/// Reads a text from left to right. Each `take` removes what it has read.
class TokenCursor {
 public:
  explicit TokenCursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }
  bool take_any(std::string_view letters) {
    return !rest_.empty() && letters.find(rest_[0]) != std::string_view::npos &&
           take(rest_.substr(0, 1));
  }
  bool take_one_of(std::initializer_list<const char*> prefixes) {
    return std::ranges::any_of(prefixes, [&](const char* prefix) { return take(prefix); });
  }
  std::string_view take_digits() {
    return take_first(std::ranges::find_if(rest_, [](char c) { return c < '0' || c > '9'; }) -
                      rest_.begin());
  }
  TokenCursor& skip(std::string_view characters = " \t") {
    take_first(rest_.find_first_not_of(characters));
    return *this;
  }
  std::string_view take_until(std::string_view ends) {
    return take_first(rest_.find_first_of(ends));
  }
  std::string_view take_first(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  /// "-", "+" or nothing.
  std::string_view take_sign() {
    if (take("-") || take("\u2212")) return "-";
    return take("+") ? "+" : "";
  }

 private:
  std::string_view rest_;
};

/// A number as C, Fortran, Mathematica or a spreadsheet writes it, in the form that
/// Rational::parse reads. NaN, infinity and Fortran's asterisks give an empty text. A comma counts
/// as the decimal mark, so the caller must have ruled out its other meanings.
std::optional<std::string> normalised_number(std::string_view token);

/// The double nearest to a number in that form, in any locale. Throws InputError on other text.
double nearest_double(const std::string& number);

inline bool is_numeral(std::string_view token) { return normalised_number(token).has_value(); }

struct ComplexCell {
  std::string real;  ///< Both parts are in the form of `normalised_number`.
  std::string imaginary;
  std::size_t length;  ///< The number of characters that were read.
};

/// The complex number that `text` starts with, as C++, Fortran, Python, Julia, MATLAB or
/// Mathematica print one, if that is a whole cell.
std::optional<ComplexCell> complex_at(std::string_view text);

}  // namespace gpdref::detail
