#pragma once

#include "files/tables/text.hpp"
#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

/// A column of a table with flavours, which has a comparison of its own.
struct ComparedParton {
  /// A flavour such as u+; or quark for that of the sector, or gluon if no other column takes that.
  std::string column;
  bool takes_gluon = false;

  /// The name as --flavour spells it.
  [[nodiscard]] std::string name() const { return replaced(column, "top", "t"); }
};

/// The comparisons that cover all columns of partons. There are none if no column is a flavour.
std::vector<ComparedParton> compared_partons(const NumericTable& table, const Options& options);

/// Which columns of a table one comparison takes, where there are several sets.
struct ColumnChoice {
  std::optional<ComparedParton> parton{};
  /// See QuantityRow::companions. Unset, the case chooses.
  std::optional<std::string> ending{};
};

/// The points of another code's table, with no values of ours yet. For a distribution the keys are
/// the skewness, q2 and x; a key that is no column comes from `options`. A column of ζ or ξ sets
/// that option, to choose the variables, and so does a flavour.
Comparison their_points(const NumericTable& table, Options& options, const ColumnChoice& choice);

/// Gives each value the peak of its curve, without the values that have the verdict `left_out`.
void find_peaks(Comparison& comparison, std::optional<Agreement> left_out = {});

}  // namespace gpdref::detail
