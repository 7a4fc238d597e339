#pragma once

// Fills in `ours` at the points of a comparison, and judges them.

#include <map>
#include <span>

#include "checks/quantities/quantity.hpp"
#include "files/readers/convention_factor.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/compare/compare.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "gpdref/tabulate/tabulate.hpp"

namespace gpdref::detail {

using PointList = std::span<ComparedPoint* const>;

/// The digits that the tolerance of a comparison asks for.
int tolerance_digits(const Options& options);

/// The case of a comparison, in `mpfr` unless another arithmetic is given, with digits to spare.
Case comparison_case(const Options& options);

/// The work that `judge_by_computing` would do with a series of degree `nmax`.
Cost cost_of_points(const Comparison& comparison, const Options& options, PointList points,
                    int nmax);

Lengths judge_by_computing(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort);

void judge_by_reference(const Comparison& comparison, const Options& options, PointList points,
                        const NumericTable& golden);

/// Whether a row is among those that the quantity's selector picks. Without that column, all are.
bool is_selected(const NumericTable& table, const NumericTable::Row& row, std::optional<int> column,
                 const Options& options);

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
