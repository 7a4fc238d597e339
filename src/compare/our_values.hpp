#pragma once

// Fills in `ours` at the points of a comparison, and judges them.

#include <map>
#include <span>

#include "gpdref/case/limits.hpp"
#include "gpdref/compare/compare.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "gpdref/tabulate/tabulate.hpp"
#include "readers/convention_factor.hpp"

namespace gpdref::detail {

using PointList = std::span<ComparedPoint* const>;

/// The digits that the tolerance of a comparison asks for.
int tolerance_digits(const Options& options);

/// The case of a comparison, in `mpfr` unless another arithmetic is given, with digits to spare.
Case comparison_case(const Options& options);

/// How hard to work on a distribution: with the series of one degree, or else by the case's own
/// method for some digits, within the predicted `seconds`.
struct Effort {
  std::optional<int> nmax;
  int digits = 0;
  double seconds = 0;
};

/// The lengths of the longest sums that gave values; 0 for a route that gave none.
struct Lengths {
  int nmax = 0;
  int mmax = 0;
};

/// The work that `judge_by_computing` would do with a series of degree `nmax`.
Cost cost_of_points(const Options& options, PointList points, int nmax);

Lengths judge_by_computing(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort);

void judge_by_reference(const Comparison& comparison, const Options& options, PointList points,
                        const NumericTable& golden);

// What a comparison of Compton form factors has of its own.

inline bool compares_form_factors(const Options& options) {
  return options.text("quantity") == "compton";
}

/// Whether a row is of the part that is compared. A table without a column part is all of it.
bool is_of_compared_part(const NumericTable& table, const NumericTable::Row& row,
                         std::optional<int> column, const Options& options);

/// That part at the points, whose keys are the skewness, q2 and perhaps t.
Tabulation form_factors_at(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort);

// The rule by which one of their values passes or fails.

/// What their column of this name is ours times, by its own option or by --factor.
ConventionFactor factor_of_column(const Options& options, const std::string& name);

/// The factors in the value of --factor, by column. One for all columns has the empty name.
std::map<std::string, ConventionFactor> parse_factors(const std::string& text);

std::optional<Rational> factor_at(const ConventionFactor& factor, const Comparison& comparison,
                                  const ComparedPoint& point);

struct Tolerance {
  Rational relative;
  Rational absolute;
  Rational of_peak;
  Rational of_modulus;

  static Tolerance from(const Options& options);
  /// Sets `ours` to `factor` times `value`, and the verdict.
  void judge(ComparedValue& compared, const Value& value,
             const std::optional<Rational>& factor) const;
};

/// The golden table of --reference, whose case becomes that of `options`. Throws InputError on an
/// option that asks for another case.
NumericTable adopt_reference(Options& options);

}  // namespace gpdref::detail
