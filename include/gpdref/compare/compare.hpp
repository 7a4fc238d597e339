#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref {

struct Plot;

/// In rising order of concern.
enum class Agreement { pass, inconclusive, fail };

/// One number of another code's table, held against ours.
struct ComparedValue {
  /// Empty for NaN, infinity or asterisks.
  std::optional<Rational> theirs;
  /// Our value, times any factor of their convention.
  Value ours;
  /// Inconclusive where our own error leaves it open whether the tolerance is met.
  Agreement verdict = Agreement::inconclusive;
  /// |theirs − ours| over the tolerance.
  double excess = 0;
  /// The digits to which they agree, as far as ours can tell.
  double digits = 0;
  /// The largest size of their values in this column, at this skewness and scale.
  Rational peak{};
  /// The modulus of their form factor at this point; 0 for other quantities.
  Rational modulus{};
  /// The error that their table gives for this value, if any. The verdict does not use it.
  Rational their_error{};
};

/// One row of their table, with the judgement of each of its values.
struct ComparedPoint {
  /// Where the row stands in their file, counted from 1.
  int line = 0;
  /// Its coordinates, in the order of Comparison::key_names.
  std::vector<Rational> keys;
  /// Such as "x < xi"; "all" for a tabulated quantity.
  std::string region;
  /// In the order of Comparison::value_names.
  std::vector<ComparedValue> values{};

  /// The worst of its values.
  [[nodiscard]] Agreement verdict() const;
};

/// What `compare` finds, from which the report, the table and the plot are made.
struct Comparison {
  /// The name of their table, for titles and reports.
  std::string source;
  /// The options of the case and the tolerances, by name.
  std::vector<std::pair<std::string, std::string>> settings;
  /// The coordinates of a point, such as "xi", "q2" and "x".
  std::vector<std::string> key_names;
  /// What is compared at each point, such as "quark" and "gluon".
  std::vector<std::string> value_names;
  /// The rows of their table that were not left out.
  std::vector<ComparedPoint> points{};
  /// What was left out of the file, and how our values were found.
  std::vector<std::string> notes{};
  /// After a failure: a usual cause that fits, or that none does.
  std::string diagnosis{};
  /// Whether an inconclusive point counts against the table.
  bool strict = true;
  /// The key along which the values are drawn; the last one if this is empty.
  std::string axis{};

  /// The position of the key x, if the points have one. The skewness is then the first key.
  [[nodiscard]] std::optional<int> x_position() const;
  /// The keys but for x, which the points of one curve share; none if there is no x.
  [[nodiscard]] std::vector<Rational> curve_of(const ComparedPoint& point) const;
  /// The number of points whose worst value has this verdict.
  [[nodiscard]] int count(Agreement verdict) const;
  /// A pass if all points pass or, unless `strict`, if one does and none fails.
  [[nodiscard]] Agreement verdict() const;
  /// Whether the verdict is a pass.
  [[nodiscard]] bool passed() const { return verdict() == Agreement::pass; }
  /// One line with the verdict and the counts.
  [[nodiscard]] std::string summary() const;
};

/// The options of a comparison, beside those of its case and of a tabulation.
const std::vector<OptionSpec>& compare_option_specs();

/// Holds another code's table against our values at its points.
Comparison compare(const NumericTable& theirs, const Options& options);

/// For reading: the agreement by column and region, the worst points, and the diagnosis.
std::string comparison_report(const Comparison& comparison);
/// One row a point.
Table comparison_table(const Comparison& comparison);
/// JUnit XML with one test a point. An inconclusive one fails, or is skipped unless `strict`.
std::string comparison_junit(const Comparison& comparison);
/// Two panels for each column: both sets of values, and their difference over the tolerance.
Plot comparison_plot(const Comparison& comparison);

}  // namespace gpdref
