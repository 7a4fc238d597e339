#include "checks/compare/their_points.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "checks/compare/conversions.hpp"
#include "checks/compare/our_values.hpp"
#include "files/readers/column_names.hpp"
#include "files/readers/stated_settings.hpp"
#include "files/tables/table_lines.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

bool lists(const Names& names, const std::string& name) {
  return std::ranges::count(names, name) > 0;
}

Columns their_columns(const NumericTable& table, const Options& options) {
  const QuantityColumns expected = quantity_of(options).columns(options);
  Names by_position = expected.unnamed_keys;
  by_position.insert(by_position.end(), expected.values.begin(), expected.values.end());
  if (options.has("flavour") && table.width() == 2 && quantity_of(options).has_flavours)
    by_position.resize(2);
  return {table, options, "columns", by_position};
}

/// Turns the settings that a table states into options, and checks that they make a case.
void adopt_settings(const Options& settings, const std::string& source, Options& options) {
  if (settings.values().empty()) return;
  const Case before = case_from_options(options);
  for (const auto& [name, value] : settings.values()) {
    // An input table is at its t already.
    if (name != "t" || !options.has("input-table")) options.set(name, value);
  }
  try {
    const Case request = case_from_options(options);
    validate(request.model);
    if (options.has("reference") && describe(request) != describe(before))
      throw InputError("the reference is for another case; leave out --reference");
  } catch (const InputError& error) {
    std::string stated;
    for (const auto& [name, value] : settings.values())
      stated += fmt::format("{} = {}, ", name, value);
    throw InputError(fmt::format("{} gives {}but {}; or pass over a statement with --ignore-stated",
                                 source, stated, error.what()));
  }
}

/// Where one key of each point comes from.
struct KeySource {
  std::string name;
  std::optional<int> column;
  bool squared = false;
  std::optional<std::vector<Rational>> from_options{};
  /// The values that comments state for blocks of rows, by line; see StatedCase.
  std::map<int, Rational> blocks{};

  [[nodiscard]] Rational at(const NumericTable& table, const NumericTable::Row& row) const {
    if (!column && blocks.empty()) return from_options->front();
    Rational value =
        column ? table.number(row, *column) : std::prev(blocks.upper_bound(row.line))->second;
    if (squared) value = square(value);
    if (!from_options) return value;
    // The option may say 1/3 where the column has had to round it.
    for (const Rational& exact : *from_options) {
      if (is_rounding_of(value, exact)) return exact;
      if (name == "xi" && is_rounding_of(value, -exact)) return -exact;
    }
    fail_at_line(
        table.source, row.line,
        fmt::format("{0} = {1} conflicts with --{0}; leave out the option", name, value.text()));
  }
};

KeySource key_source(const Columns& columns, const std::string& key, const Options& options,
                     StatedCase& stated) {
  KeySource source{key, columns.position(key), false, {}, stated.blocks[key]};
  if (key == "q2" && !source.column && columns.has("q"))
    source = {key, columns.position("q"), true};
  if (key == "x" && !source.column)
    throw InputError("the table has no column x; name the columns with --columns");
  if (key != "x") source.from_options = options.list(key);
  if (!source.column && source.blocks.empty() &&
      (!source.from_options || source.from_options->size() != 1)) {
    throw InputError(
        fmt::format("the table has no column {0}; add one, or give a single value with --{0}{1}",
                    key, key == "zeta" ? " or --xi" : ""));
  }
  return source;
}

/// The distance from the nearer of the points x = ±ξ, which in the paper's variables are 0 and ζ.
Rational distance_from_crossing(const std::string& skewness_name, const Rational& skewness,
                                const Rational& x) {
  return std::max(x, skewness_name == "xi" ? -x : skewness - x) - skewness;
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

/// Finds the value columns, and says which others are left out. `is_whole` says that the table has
/// both a quark and a gluon, though this comparison may test only one of them.
std::vector<int> value_columns(Comparison& comparison, Columns& columns, const Names& values,
                               const NumericTable& table, bool is_whole) {
  std::vector<int> found;
  for (const std::string& name : values) {
    if (const auto column = columns.position(name)) {
      table.require_numbers(*column);
      comparison.value_names.push_back(name);
      found.push_back(*column);
    } else {
      comparison.notes.push_back(fmt::format("The table has no {}, so that is not tested.", name));
    }
  }
  for (int column = 0; column < table.width(); ++column) {
    const std::string name = columns.names()[column];
    if (lists(values, name) || lists(comparison.key_names, name) || name == "q" || name == "_")
      continue;
    const bool holds_numbers = !table.text_columns.contains(column) && !name.ends_with("_error");
    if (is_parton(name) ||
        (holds_numbers && columns.are_named_by_user() && !name.ends_with("_to_limit"))) {
      throw InputError(
          fmt::format("this case has no column '{}'; use {}, {}, or _ in --columns to skip one",
                      name, fmt::join(comparison.key_names, ", "), fmt::join(values, ", ")));
    }
    if (holds_numbers && lists(values, "gluon") && found.size() == 1 && !is_whole) {
      throw InputError(
          fmt::format("the column '{}' may be the quark or gluon that is missing; name the columns "
                      "with --columns",
                      name));
    }
    columns.skip(column);
  }
  if (found.empty()) {
    throw InputError(
        fmt::format("it is not clear what the {} columns of {} are; name the column {} in its "
                    "header or in --columns",
                    table.width(), table.source, fmt::join(values, " or ")));
  }
  return found;
}

/// A name such as xSigma stands for the option of a factor.
void adopt_factors(Comparison& comparison, const Columns& columns, Options& options) {
  for (const std::string& name : comparison.value_names) {
    if (options.has(name + "-factor")) continue;
    if (name == "gluon" && columns.calls_gluon_xg())
      comparison.notes.emplace_back(
          "The column xg is taken as the gluon itself, which is x g(x) at xi = 0.");
    if (columns.factor(name) != "1") options.set(name + "-factor", columns.factor(name));
  }
}

/// Leaves one parton, with a flavour as the quark. The others have comparisons of their own.
void single_out(const ComparedParton& parton, Columns& columns, Options& options) {
  const bool is_flavour = kind_of(parton.column) == ColumnKind::flavour;
  for (const std::string& name : Names(columns.names())) {
    const bool is_kept = name == "gluon"            ? parton.takes_gluon
                         : parton.column == "quark" ? kind_of(name) == ColumnKind::quark
                                                    : name == parton.column;
    if (is_parton(name) && !is_kept) columns.rename(name, "_");
  }
  if (parton.column == "gluon") options.erase("flavour");
  if (!is_flavour) return;
  columns.rename(parton.column, "quark");
  options.set("flavour", parton.name());
  options.erase("ns-input");
  if (!parton.takes_gluon) options.erase("sector");
}

/// Takes out the columns of the selector and of a varying t, and gives their positions.
std::pair<std::optional<int>, std::optional<int>> take_extra_columns(Columns& named,
                                                                     const QuantityRow& quantity) {
  const std::optional<int> selector =
      quantity.selector.empty() ? std::nullopt : named.rename(quantity.selector, "_");
  if (!quantity.has_transfers || !named.has("t") || !named.varies(*named.position("t")))
    return {selector, std::nullopt};
  return {selector, named.rename("t", "_")};
}

std::string region_name(const Rational& beyond, const Rational& skewness) {
  if (abs(beyond) <= std::min<Rational>(Rational(1, 50), skewness / 4)) return "x near ";
  return beyond < 0 ? "x < " : "x > ";
}

/// Leaves out the points within `excluded` of x = ξ.
void place_in_regions(Comparison& comparison, const std::optional<Rational>& excluded) {
  const std::string& skewness = comparison.key_names[0];
  bool moved = false;
  std::vector<ComparedPoint> kept;
  for (ComparedPoint& point : comparison.points) {
    Rational& x = point.keys[comparison.x_position().value()];
    moved = move_to_end(x, skewness == "xi" ? -1 : point.keys[0] - 1) || moved;
    const Rational beyond = distance_from_crossing(skewness, point.keys[0], x);
    point.region = region_name(beyond, point.keys[0]) + skewness;
    if (!excluded || abs(beyond) > *excluded) kept.push_back(std::move(point));
  }
  comparison.points = std::move(kept);
  if (moved) comparison.notes.emplace_back(moved_to_end_note);
}

void add_their_values(ComparedPoint& point, const NumericTable& table, const NumericTable::Row& row,
                      const std::vector<int>& columns,
                      const std::vector<std::optional<int>>& errors) {
  for (int i = 0; i < count_of(columns); ++i) {
    ComparedValue& value = point.values.emplace_back();
    if (!row.cells[columns[i]].empty()) value.theirs = table.number(row, columns[i]);
    if (errors[i] && !row.cells[*errors[i]].empty())
      value.their_error = abs(table.number(row, *errors[i]));
  }
}

void set_modulus(ComparedPoint& point) {
  const PrecisionScope scope(64);
  Rational squares;
  for (const ComparedValue& value : point.values) squares += square(value.theirs.value_or(0));
  for (ComparedValue& value : point.values) value.modulus = sqrt(Real(squares)).to_rational();
}

/// Adds to `options` what the table states. A t that differs from row to row is no option.
StatedCase adopt_stated_case(const NumericTable& table, Columns& named, Options& options,
                             bool has_column_of_t) {
  const std::optional<std::vector<Rational>> transfers = options.list("t");
  Options given = options;
  if (has_column_of_t)
    given.set("ignore-stated",
              options.has("ignore-stated") ? *options.text("ignore-stated") + ",t" : "t");
  if (transfers && (has_column_of_t || transfers->size() > 1)) options.erase("t");
  StatedCase stated = stated_case(table, named, given, case_from_options(options));
  if (transfers && !has_column_of_t) options.set("t", *given.text("t"));
  if (stated.blocks.contains("t")) options.erase("t");
  adopt_settings(stated.options, table.source, options);
  return stated;
}

/// The name of the table's skewness says which variables it is in, unless an input table does.
Options with_variables_of(const Columns& named, const StatedCase& stated, Options options) {
  for (const char* skewness : {"xi", "zeta"}) {
    if ((named.has(skewness) || stated.blocks.contains(skewness)) && !options.has(skewness) &&
        !options.has("input-table"))
      options.set(skewness, "1");
  }
  return options;
}

}  // namespace

void find_peaks(Comparison& comparison, std::optional<Agreement> left_out) {
  std::map<std::vector<Rational>, std::vector<ComparedPoint*>> groups;
  for (ComparedPoint& point : comparison.points)
    groups[comparison.curve_of(point)].push_back(&point);
  for (const auto& [keys, points] : groups) {
    for (int v = 0; v < count_of(comparison.value_names); ++v) {
      Rational peak;
      for (const ComparedPoint* point : points) {
        if (point->values[v].verdict != left_out)
          peak = std::max(peak, abs(point->values[v].theirs.value_or(0)));
      }
      for (ComparedPoint* point : points) point->values[v].peak = peak;
    }
  }
}

std::vector<ComparedParton> compared_partons(const NumericTable& table, const Options& options) {
  if (!quantity_of(options).has_flavours) return {};
  const Columns columns = their_columns(table, options);
  std::vector<ComparedParton> partons;
  for (const std::string& name : columns.names()) {
    if (kind_of(name) == ColumnKind::flavour) partons.push_back({name});
  }
  if (partons.empty()) return {};
  const auto is_wanted = [&](const ComparedParton& parton) {
    return options.text("flavour").value_or(parton.column)[0] == parton.column[0];
  };
  if (std::ranges::count(columns.names(), ColumnKind::quark, kind_of) > 0) {
    partons.insert(partons.begin(), {"quark"});
  } else if (std::ranges::none_of(partons, is_wanted)) {
    throw InputError(fmt::format(
        "{} has other flavours than that of --flavour; leave out the option", table.source));
  }
  if (!columns.has("gluon")) return partons;
  // q − q̄ has no gluon.
  const auto mixing = std::ranges::find_if(
      partons, [](const ComparedParton& parton) { return !parton.column.ends_with('-'); });
  (mixing == partons.end() ? partons.emplace_back(ComparedParton{"gluon"}) : *mixing).takes_gluon =
      true;
  return partons;
}

Comparison their_points(const NumericTable& table, Options& options, const ColumnChoice& choice) {
  Columns named = their_columns(table, options);
  const bool is_whole = choice.parton && named.has("gluon");
  if (choice.parton) single_out(*choice.parton, named, options);
  const QuantityRow& quantity = quantity_of(options);
  const auto [selector, transfer] = take_extra_columns(named, quantity);
  const std::optional<std::vector<Rational>> transfers = options.list("t");
  StatedCase stated = adopt_stated_case(table, named, options, transfer.has_value());
  named.choose_for(case_from_options(options), choice.ending);
  const Options with_variables = with_variables_of(named, stated, options);
  const auto [keys, values, unnamed_keys, axis] = quantity.columns(with_variables);
  Comparison comparison{table.source, {}, keys, {}};
  comparison.axis = axis;
  std::vector<KeySource> sources;
  sources.reserve(keys.size() + 1);
  for (const std::string& key : keys) sources.push_back(key_source(named, key, options, stated));
  if (transfer || (quantity.has_transfers && stated.blocks.contains("t"))) {
    comparison.key_names.emplace_back("t");
    sources.push_back({"t", transfer, false, transfers, stated.blocks["t"]});
  }
  options = with_variables;
  comparison.notes = stated.notes;
  std::vector<std::optional<int>> error_columns;
  for (const std::string& name : values) {
    if (named.has(name))
      error_columns.push_back(std::ranges::count(named.names(), name + "_error") == 1
                                  ? named.position(name + "_error")
                                  : std::nullopt);
  }
  const std::vector<int> columns = value_columns(comparison, named, values, table, is_whole);
  adopt_factors(comparison, named, options);
  const Names notes = named.notes();
  comparison.notes.insert(comparison.notes.begin(), notes.begin(), notes.end());

  for (const NumericTable::Row& row : table.rows) {
    if (!is_selected(table, row, selector, options)) continue;
    ComparedPoint& point = comparison.points.emplace_back(ComparedPoint{row.line, {}, "all"});
    for (const KeySource& source : sources) point.keys.push_back(source.at(table, row));
    add_their_values(point, table, row, columns, error_columns);
    if (quantity.is_complex) set_modulus(point);
  }
  require_one_value_a_point(comparison);
  // The distributions are even in ξ.
  for (ComparedPoint& point : comparison.points) {
    if (comparison.x_position() && keys[0] == "xi") point.keys[0] = abs(point.keys[0]);
  }
  if (const auto conversions = options.text("convert")) convert(comparison, options, *conversions);
  if (comparison.x_position()) place_in_regions(comparison, options.number("exclude-near"));
  if (comparison.points.size() < table.rows.size()) {
    comparison.notes.push_back(fmt::format("{} left out {} points.",
                                           selector ? "--" + quantity.selector : "--exclude-near",
                                           table.rows.size() - comparison.points.size()));
  }
  find_peaks(comparison);
  return comparison;
}

}  // namespace gpdref::detail
