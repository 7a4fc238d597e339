#pragma once

#include "gpdref/compare/compare.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {

/// One of the columns such as u and d that a table has in place of the quark.
struct ComparedFlavour {
  std::string column;
  bool takes_gluon = false;

  /// As --flavour has it.
  [[nodiscard]] std::string name() const { return replaced(column, "top", "t"); }
};

std::vector<ComparedFlavour> compared_flavours(const NumericTable& table, const Options& options);

/// Which columns of a table one comparison takes, where there are several sets.
struct ColumnChoice {
  std::optional<ComparedFlavour> flavour{};
  /// See QuantityRow::companions. Unset, the case chooses.
  std::optional<std::string> ending{};
};

/// The points of another code's table, with no values of ours yet. For a distribution the keys are
/// the skewness, q2 and x; a key that is no column comes from `options`. A column of ζ or ξ sets
/// that option, to choose the variables, and so does a flavour.
Comparison their_points(const NumericTable& table, Options& options, const ColumnChoice& choice);

}  // namespace gpdref::detail
