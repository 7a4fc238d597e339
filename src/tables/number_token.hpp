#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace gpdref::detail {

/// A number as C, Fortran, Mathematica or a spreadsheet writes it, in the form that
/// Rational::parse reads. NaN, infinity and Fortran's asterisks give an empty text. A comma counts
/// as the decimal mark, so the caller must have ruled out its other meanings.
std::optional<std::string> normalised_number(std::string_view token);

/// The double nearest to a number in that form, in any locale. Throws InputError on other text.
double nearest_double(const std::string& number);

inline bool is_numeral(std::string_view token) { return normalised_number(token).has_value(); }

}  // namespace gpdref::detail
