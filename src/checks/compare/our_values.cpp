#include "checks/compare/our_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "checks/golden/golden_record.hpp"
#include "files/tables/table_lines.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

using Keys = std::vector<Rational>;

/// Judges the values of one point against ours, which are named by `names`.
class PointJudge {
 public:
  PointJudge(const Comparison& comparison, const Options& options,
             const std::vector<std::string>& names)
      : comparison_(&comparison), tolerance_(Tolerance::from(options)) {
    for (const std::string& name : comparison.value_names) {
      const auto found = std::ranges::find(names, name);
      if (found == names.end())
        throw InputError(
            fmt::format("the reference has no column {}; skip it with --columns", name));
      columns_.emplace_back(found - names.begin(), factor_of_column(options, name));
    }
  }

  void operator()(ComparedPoint& point, const std::vector<Value>& ours) const {
    for (int i = 0; i < count_of(columns_); ++i) {
      tolerance_.judge(point.values[i], ours.at(columns_[i].first),
                       factor_at(columns_[i].second, *comparison_, point));
    }
  }

 private:
  const Comparison* comparison_;
  Tolerance tolerance_;
  std::vector<std::pair<long, ConventionFactor>> columns_;
};

KeyedPoints keys_of(const Comparison& comparison, PointList points) {
  KeyedPoints keyed{comparison.key_names, {}};
  keyed.points.reserve(points.size());
  for (const ComparedPoint* point : points) keyed.points.push_back(point->keys);
  return keyed;
}

/// Keys that a file has rounded still find their row.
std::vector<std::string> rounded_keys(const Keys& keys) {
  std::vector<std::string> rounded;
  for (const Rational& key : keys) rounded.push_back(Real(key).text(13));
  return rounded;
}

void judge_by_lookup(const Comparison& comparison, const Options& options, PointList points,
                     const Tabulation& ours) {
  std::map<Keys, const std::vector<Value>*> exact;
  for (const Tabulation::Entry& row : ours.rows) exact[row.keys] = &row.values;
  std::map<std::vector<std::string>, const std::vector<Value>*> rounded;
  const auto values_at = [&](const ComparedPoint& point) {
    if (exact.contains(point.keys)) return exact.at(point.keys);
    if (rounded.empty()) {
      for (const Tabulation::Entry& row : ours.rows) rounded[rounded_keys(row.keys)] = &row.values;
    }
    const auto row = rounded.find(rounded_keys(point.keys));
    if (row == rounded.end())
      fail_at_line(
          comparison.source, point.line,
          "the reference has no such point; use the points in its file, or leave out --reference");
    return row->second;
  };
  const PointJudge judge(comparison, options, ours.value_names);
  for (ComparedPoint* point : points) judge(*point, *values_at(*point));
}

}  // namespace

int tolerance_digits(const Options& options) {
  const Tolerance tolerance = Tolerance::from(options);
  const Rational widest =
      std::max({tolerance.relative, tolerance.absolute, tolerance.of_peak, tolerance.of_modulus});
  return widest == 0
             ? 34
             : static_cast<int>(std::clamp<double>(-upper(widest).log10(), 0, limits::digits - 12));
}

Case comparison_case(const Options& options) {
  Case request = case_from_options(options);
  if (!options.has("arithmetic")) request.accuracy.arithmetic = Arithmetic::mpfr;
  if (!request.accuracy.digits)
    request.accuracy.digits = std::max(tolerance_digits(options) + 6, 18);
  return request;
}

Cost cost_of_points(const Comparison& comparison, const Options& options, PointList points,
                    int nmax) {
  return quantity_of(options).cost_of_series(comparison_case(options), keys_of(comparison, points),
                                             nmax);
}

Lengths judge_by_computing(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort) {
  if (points.empty()) return {};
  const KeyedValues ours = quantity_of(options).at_points(comparison_case(options), options,
                                                          keys_of(comparison, points), effort);
  judge_by_lookup(comparison, options, points, ours.table);
  return ours.lengths;
}

bool is_selected(const NumericTable& table, const NumericTable::Row& row, std::optional<int> column,
                 const Options& options) {
  if (!column) return true;
  const QuantityRow& quantity = quantity_of(options);
  return lower_case(table.text(row, *column)) ==
         lower_case(options.text(quantity.selector).value_or(quantity.default_selection));
}

void judge_by_reference(const Comparison& comparison, const Options& options, PointList points,
                        const NumericTable& golden) {
  Tabulation ours{comparison.key_names, comparison.value_names, {}};
  const auto column = [&](const std::string& name) {
    if (const auto found = golden.column(name)) return *found;
    throw InputError(
        fmt::format("{} has no column {}; choose a reference in the same variables and sector",
                    golden.source, name));
  };
  const std::optional<int> selector = golden.column(quantity_of(options).selector);
  for (const NumericTable::Row& row : golden.rows) {
    if (!is_selected(golden, row, selector, options)) continue;
    Tabulation::Entry& entry = ours.rows.emplace_back();
    for (const std::string& name : ours.key_names)
      entry.keys.push_back(golden.number(row, column(name)));
    for (const std::string& name : ours.value_names) {
      const PrecisionScope scope(bits_for_digits(count_of(row.cells[column(name)])) + 32);
      const int error = column(name + "_error");
      Value& value =
          entry.values.emplace_back(to_value(Interval(centre_in(golden, row, column(name)))));
      value.truncation =
          row.cells[error].empty() ? Magnitude::infinity() : upper(golden.number(row, error));
    }
  }
  judge_by_lookup(comparison, options, points, ours);
}

}  // namespace gpdref::detail
