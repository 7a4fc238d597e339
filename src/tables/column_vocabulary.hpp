#pragma once

// The names that people give to the columns of their tables.

#include <string>
#include <string_view>

namespace gpdref::detail {

/// A name without its unit or arguments in brackets. A factor after those stays, as in "g(x)/x".
std::string without_brackets(std::string_view name);

/// Our spelling of a column's name, which may be in any case and carry a unit or TeX markup. A
/// name that we do not know comes back in lower case. x times a distribution is "x*quark", "x*u"
/// and so on; only "xg" stays, because the gluon H^g is x g(x) itself.
std::string canonical_name(std::string_view name);

/// Whether a canonical name is that of a variable or of a value.
bool is_known_column(std::string_view name);

/// Whether a canonical name is one of those that every use of a table needs as numbers.
bool is_essential_column(std::string_view name);

}  // namespace gpdref::detail
