#include "compare/their_points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "gpdref/options/case_options.hpp"
#include "gpdref/tabulate/tabulate_options.hpp"
#include "options/column_names.hpp"
#include "tables/table_lines.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

bool lists(const Names& names, const std::string& name) {
  return std::ranges::count(names, name) > 0;
}

/// The key and value columns that the case has.
std::pair<Names, Names> expected_columns(const Options& options) {
  Case request = case_from_options(options);
  if (!options.has("quantity")) {
    return {{request.skewness_name(), "q2", "x"},
            request.sector == Sector::singlet ? Names{"quark", "gluon"} : Names{"quark"}};
  }
  request.nmax = 3;
  const Tabulation sample = tabulate(request, {tabulate_request_from_options(options).quantity});
  return {sample.key_names, sample.value_names};
}

/// What each column of the table is, from --columns, the header or the position.
Names their_column_names(const NumericTable& table, const Options& options) {
  const auto expected = expected_columns(options);
  const Names& values = expected.second;
  Names names = column_names(table, options, "columns");
  if (options.has("columns")) return names;
  if (std::ranges::any_of(values, [&](const std::string& name) { return lists(names, name); }))
    return names;
  const bool has_header = !names.empty() && (!table.header_in_comment || lists(names, "x"));
  names = {};
  std::ranges::copy_if(expected.first, std::back_inserter(names),
                       [](const auto& key) { return key == "x" || key == "j" || key == "k"; });
  names.insert(names.end(), values.begin(), values.end());
  if (options.has("flavour") && table.width() == 2 && !options.has("quantity")) names.resize(2);
  if (has_header || count_of(names) != table.width()) {
    throw InputError(
        fmt::format("it is not clear what the {} columns of {} are; name them, as in --columns {}",
                    table.width(), table.source, fmt::join(names, ",")));
  }
  return names;
}

/// Where one key of each point comes from.
struct KeySource {
  std::string name;
  std::optional<int> column;
  bool squared = false;
  std::optional<std::vector<Rational>> from_options{};

  [[nodiscard]] Rational at(const NumericTable& table, const NumericTable::Row& row) const {
    if (!column) return from_options->front();
    Rational value = squared ? square(table.number(row, *column)) : table.number(row, *column);
    if (!from_options) return value;
    // The option may say 1/3 where the column has had to round it.
    for (const Rational& exact : *from_options) {
      if (is_rounding_of(value, exact)) return exact;
    }
    fail_at_line(
        table.source, row.line,
        fmt::format("{0} = {1} conflicts with --{0}; leave out the option", name, value.text()));
  }
};

KeySource key_source(const Names& names, const std::string& key, const Options& options) {
  KeySource source{key, position_in(names, key, "columns")};
  if (key == "q2" && !source.column && lists(names, "q")) {
    if (!lists(names, "quark") && !options.has("columns") && !options.has("quantity")) {
      throw InputError(
          "the column q may be the quark or the scale; name the columns with --columns");
    }
    source = {key, position_in(names, "q", "columns"), true};
  }
  if (key != "x") source.from_options = options.list(key);
  if (!source.column && (!source.from_options || source.from_options->size() != 1)) {
    throw InputError(
        fmt::format("the table has no column {0}; add one, or give a single value with --{0}{1}",
                    key, key == "zeta" ? " or --xi" : ""));
  }
  return source;
}

/// The distance from the nearer of the points x = ±ξ, which in the paper's variables are 0 and ζ.
Rational distance_from_crossing(const std::string& skewness_name,
                                const std::vector<Rational>& keys) {
  const Rational mirrored = skewness_name == "xi" ? -keys[2] : keys[0] - keys[2];
  return std::max(keys[2], mirrored) - keys[0];
}

/// Two blocks at different scales that the file does not label would otherwise be misread.
void require_one_value_a_point(const Comparison& comparison) {
  std::vector<const ComparedPoint*> order;
  for (const ComparedPoint& point : comparison.points) order.push_back(&point);
  std::ranges::stable_sort(
      order, {}, [](const ComparedPoint* point) -> const auto& { return point->keys; });
  for (int i = 1; i < count_of(order); ++i) {
    if (order[i]->keys != order[i - 1]->keys ||
        std::ranges::equal(order[i]->values, order[i - 1]->values, {}, &ComparedValue::theirs,
                           &ComparedValue::theirs))
      continue;
    fail_at_line(comparison.source, order[i]->line,
                 fmt::format("this is the point of line {} with another value; give xi and q2 as "
                             "columns, or split the file",
                             order[i - 1]->line));
  }
}

void find_peaks(Comparison& comparison) {
  const bool grouped = comparison.key_names.back() == "x";
  std::map<std::vector<Rational>, std::vector<ComparedPoint*>> groups;
  for (ComparedPoint& point : comparison.points)
    groups[{point.keys.begin(), point.keys.begin() + (grouped ? 2 : 0)}].push_back(&point);
  for (const auto& [keys, points] : groups) {
    for (int v = 0; v < count_of(comparison.value_names); ++v) {
      Rational peak;
      for (const ComparedPoint* point : points)
        peak = std::max(peak, abs(point->values[v].theirs.value_or(0)));
      for (ComparedPoint* point : points) point->values[v].peak = peak;
    }
  }
}

/// Finds the value columns, and says which others are left out.
std::vector<int> value_columns(Comparison& comparison, const Names& names, const Names& values,
                               bool named_by_user) {
  std::vector<int> columns;
  for (const std::string& name : values) {
    if (const auto column = position_in(names, name, "columns")) {
      comparison.value_names.push_back(name);
      columns.push_back(*column);
    } else {
      comparison.notes.push_back(fmt::format("The table has no {}, so that is not tested.", name));
    }
  }
  for (const std::string& name : names) {
    if (lists(values, name) || lists(comparison.key_names, name) || name == "q" || is_skipped(name))
      continue;
    if (named_by_user || name == "gluon") {
      throw InputError(
          fmt::format("this case has no column '{}'; use {}, {}, or _ in --columns to skip one",
                      name, fmt::join(comparison.key_names, ", "), fmt::join(values, ", ")));
    }
    if (name.empty() || name.ends_with("_error")) continue;
    if (lists(values, "gluon") && columns.size() < values.size()) {
      throw InputError(
          fmt::format("the column '{}' may be the quark or gluon that is missing; name the columns "
                      "with --columns",
                      name));
    }
    comparison.notes.push_back(fmt::format("The column {} is not used.", name));
  }
  if (columns.empty())
    throw InputError(fmt::format("no column holds values; name one of {} in --columns",
                                 fmt::join(values, ", ")));
  return columns;
}

}  // namespace

Comparison their_points(const NumericTable& table, Options& options) {
  const Names names = their_column_names(table, options);
  Options with_variables = options;
  for (const char* skewness : {"xi", "zeta"}) {
    if (lists(names, skewness) && !options.has(skewness)) with_variables.set(skewness, "1");
  }
  const auto [keys, values] = expected_columns(with_variables);
  Comparison comparison{table.source, {}, keys, {}};
  std::vector<KeySource> sources;
  for (const std::string& key : keys) sources.push_back(key_source(names, key, options));
  options = with_variables;
  const std::vector<int> columns = value_columns(comparison, names, values, options.has("columns"));
  if (!table.skipped_lines.empty()) {
    comparison.notes.push_back(fmt::format("Lines of text that were skipped: {}, from line {} on.",
                                           table.skipped_lines.size(), table.skipped_lines[0]));
  }

  const std::optional<Rational> excluded = options.number("exclude-near");
  for (const NumericTable::Row& row : table.rows) {
    ComparedPoint point{row.line, {}, "all"};
    for (const KeySource& source : sources) point.keys.push_back(source.at(table, row));
    if (!options.has("quantity")) {
      const Rational beyond = distance_from_crossing(keys[0], point.keys);
      if (excluded && abs(beyond) <= *excluded) continue;
      point.region =
          (abs(beyond) <= std::min<Rational>(Rational(1, 50), point.keys[0] / 4) ? "x near "
           : beyond < 0                                                          ? "x < "
                                                                                 : "x > ") +
          keys[0];
    }
    for (const int column : columns) {
      point.values.push_back(
          {row.cells[column].empty() ? std::nullopt : std::optional(table.number(row, column)),
           {}});
    }
    comparison.points.push_back(std::move(point));
  }
  if (comparison.points.size() < table.rows.size()) {
    comparison.notes.push_back(fmt::format("--exclude-near left out {} points.",
                                           table.rows.size() - comparison.points.size()));
  }
  require_one_value_a_point(comparison);
  find_peaks(comparison);
  return comparison;
}

}  // namespace gpdref::detail
