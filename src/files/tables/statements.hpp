#pragma once

// What the comments, titles and column names of a table say of its case.

#include <string>
#include <string_view>
#include <vector>

#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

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
/// `with_commands`.
std::vector<Statement> statements_in(const NumericTable& table, bool with_commands);

/// The statements in a name such as "g(x, xi = 0.3)", "H(x, 0.3, 0)" or "DeltaSigma".
std::vector<Statement> statements_in_name(const std::string& name, int line);

/// The kinds of distribution that a text names. The word "polarised" may mean either of two.
std::vector<std::string> polarisations_named(std::string_view text);

}  // namespace gpdref::detail
