#pragma once

// The names that people give to the columns of their tables.

#include <string>
#include <string_view>
#include <vector>

namespace gpdref::detail {

/// What the name of a column says.
struct ColumnName {
  /// In our spelling, such as "q2", "u+" or "real(e)". A name of which any part is not understood
  /// stays whole. "xg" is not "gluon" with a factor, because the gluon H^g is x g(x) itself.
  std::string meaning;
  /// The column holds this product, such as "x/2", times the distribution.
  std::string factor = "1";

  /// A name that is read as this one.
  [[nodiscard]] std::string text() const {
    return factor == "1" ? meaning : factor + "*" + meaning;
  }
  bool operator==(const ColumnName&) const = default;
};

enum class ColumnKind { unknown, variable, quark, flavour, gluon, amplitude, block };

/// The name may be in any case, and carry a unit, arguments or TeX markup.
ColumnName read_name(std::string_view name);

ColumnKind kind_of(std::string_view meaning);

inline bool is_known_name(std::string_view name) {
  return kind_of(read_name(name).meaning) != ColumnKind::unknown;
}

/// Whether this is a quark, a flavour or a gluon.
bool is_parton(std::string_view meaning);

/// Whether this is a variable of a case, such as xi or nf, and no coordinate of its points alone.
bool is_setting(std::string_view meaning);

/// In lower case, without the brackets that hold only a unit, arguments or filler.
std::string plain_name(std::string_view name);

/// The spelling by which a name is looked up: in lower case, and without markup.
std::string bare_name(std::string_view name);

/// Whether a word leaves the meaning of a header as it is, as "columns" does.
bool is_filler(std::string_view word);

/// Whether a word is a product of numbers, x and (1+xi).
bool is_factor(std::string_view word);

/// The meanings of all known names anywhere in a text, but for settings such as "xi = 0.3".
std::vector<std::string> names_mentioned(std::string_view text);

}  // namespace gpdref::detail
