#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gpdref/options/options.hpp"
#include "gpdref/plot/plot.hpp"
#include "gpdref/tables/table.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref {

/// In rising order of concern.
enum class Agreement { pass, inconclusive, fail };

struct ComparedValue {
  /// Empty for NaN, infinity or asterisks.
  std::optional<Rational> theirs;
  /// With any factor of their convention.
  Value ours;
  Agreement verdict = Agreement::inconclusive;
  /// |theirs − ours| over the tolerance.
  double excess = 0;
  /// The digits to which they agree, as far as ours can tell.
  double digits = 0;
  /// The largest size of their values in this column, at this skewness and scale.
  Rational peak{};
};

struct ComparedPoint {
  int line = 0;
  std::vector<Rational> keys;
  /// Such as "x < xi"; "all" for a tabulated quantity.
  std::string region;
  std::vector<ComparedValue> values{};

  /// The worst of its values.
  [[nodiscard]] Agreement verdict() const;
};

struct Comparison {
  std::string source;
  std::vector<std::pair<std::string, std::string>> settings;
  std::vector<std::string> key_names;
  std::vector<std::string> value_names;
  std::vector<ComparedPoint> points{};
  /// What was left out of the file, and how our values were found.
  std::vector<std::string> notes{};
  /// After a failure: a usual cause that fits, or that none does.
  std::string diagnosis{};
  bool strict = false;

  [[nodiscard]] int count(Agreement verdict) const;
  /// No point fails and one passes; if strict, all pass.
  [[nodiscard]] bool passed() const;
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
std::string comparison_junit(const Comparison& comparison);
Plot comparison_plot(const Comparison& comparison);

}  // namespace gpdref
