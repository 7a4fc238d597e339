#pragma once

// What the words of a table mean: the names of its columns, and what its text says of its case.

#include <string>
#include <string_view>
#include <vector>

#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

using Names = std::vector<std::string>;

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
/// Whether a name that is not known is built like that of a parton, as "xub" and "Hsea" are.
bool may_be_parton(std::string_view name);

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
Names names_mentioned(std::string_view text);

struct Statement {
  enum class Weight {
    hint,    ///< one of the readings of `text`, of which the case must already have one
    text,    ///< it sets the option, which may also choose among several that differ
    column,  ///< it sets the option, and holds for every row
  };
  std::string option;  ///< The option that it stands for, or "units".
  std::string value;   ///< It is in GeV, as the option takes it, and empty if it cannot be read.
  std::string text{};  ///< The words as they were written.
  int line = 0;
  Weight weight = Weight::text;
};

/// The value of alphas-q2 in "alpha_s(Q0) = 0.3".
inline constexpr const char* at_input_scale = "q02";

/// The statements in the remarks of a table. The options of a command that it quotes count if
/// `is_input`.
std::vector<Statement> statements_in(const NumericTable& table, bool is_input);

/// The statements in a name such as "g(x, xi = 0.3)", "H(x, 0.3, 0)" or "DeltaSigma".
std::vector<Statement> statements_in_name(const std::string& name, int line);

/// The kinds of distribution that a text names. The word "polarised" may mean either of two.
std::vector<std::string> polarisations_named(std::string_view text);

}  // namespace gpdref::detail
