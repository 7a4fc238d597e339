#pragma once

#include <map>
#include <string>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "readers/column_names.hpp"

namespace gpdref::detail {

/// What the comments and titles of a table say of its case. A column that says the same prevails.
class StatedSettings {
 public:
  /// The scale of an input is its `q02`.
  StatedSettings(const NumericTable& table, const Columns& columns, bool is_input);

  /// Gives `options` the skewness and the scale, where they lack those and the table states one.
  void complete(Options& options, std::vector<std::string>& notes) const;
  /// Adds a warning for each statement that differs from the case.
  void warn_of_conflicts(const Case& request, std::vector<std::string>& notes) const;

 private:
  std::string source_;
  bool is_input_;
  /// By option, the distinct values.
  std::map<std::string, std::vector<Rational>> numbers_;
  std::vector<Polarisation> polarisations_;
};

/// The kinds of distribution that a text names. The word "polarised" may mean either of two.
std::vector<Polarisation> polarisations_named(std::string_view text);

}  // namespace gpdref::detail
