#include "options/input_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gpdref/model/flavours.hpp"
#include "gpdref/options/table_option.hpp"
#include "options/column_names.hpp"
#include "tables/table_lines.hpp"

namespace gpdref::detail {
namespace {

constexpr const char* columns_option = "input-columns";

bool is_distribution(const std::string& name) {
  return name == "quark" || name == "gluon" || std::ranges::count(quark_names, name) > 0;
}

Names input_column_names(const NumericTable& table, const Case& request, const Options& options) {
  Names names = column_names(table, options, columns_option);
  const bool is_prose = table.header_in_comment && !options.has(columns_option) &&
                        std::ranges::count(names, "x") == 0;
  if ((names.empty() || is_prose) && table.width() == 1 + request.channel().partons()) {
    names = {"x", "quark", "gluon"};
    names.resize(table.width());
  }
  const auto is_known = [&](const std::string& name) {
    // In a header t may as well be the momentum transfer, or the symmetric x.
    return (is_distribution(name) && (name != "t" || options.has(columns_option))) ||
           is_skipped(name) || name.empty() || name.ends_with("_error") || name == "x" ||
           name == "xi" || name == "zeta" || name == "q2";
  };
  if (std::ranges::count(names, "x") == 0 || !std::ranges::all_of(names, is_known) ||
      std::ranges::none_of(names, is_distribution)) {
    throw InputError(
        fmt::format("it is not clear what the {} columns of {} are; name them with "
                    "--input-columns, from x, quark, gluon, "
                    "u, d, s, c, b, t, xi, zeta, q2, and _ for one to skip",
                    table.width(), table.source));
  }
  return names;
}

/// Half a unit of the last digit that the column is written to, at each of its values.
std::vector<double> rounding_of(const NumericTable& table, int column) {
  std::vector<double> leading;  // the power of ten of each first digit
  double digits = 1;
  double finest = 0;
  for (const NumericTable::Row& row : table.rows) {
    const double value = std::abs(to_double(table.number(row, column)));
    const std::string text = fmt::format("{:.14e}", value);
    const auto shown =
        static_cast<double>(std::max<std::size_t>(1, text.find_last_not_of('0', 15)));
    leading.push_back(std::floor(std::log10(value)));
    digits = std::max(digits, shown);
    if (value > 0) finest = std::min(finest, leading.back() - shown + 1);
  }
  for (double& place : leading)
    place = finest < 0 ? std::pow(10.0, std::max(place - digits + 1, finest)) / 2 : 0;
  return leading;
}

/// The one value that a column holds. It must agree with `option`, which then prevails.
std::optional<Rational> constant_column(const NumericTable& table, const Names& names,
                                        const std::string& name, const Options& options,
                                        const std::string& option) {
  const std::optional<int> column = position_in(names, name, columns_option);
  if (!column) return std::nullopt;
  const Rational value = options.number(option).value_or(table.number(table.rows[0], *column));
  for (const NumericTable::Row& row : table.rows) {
    if (is_rounding_of(table.number(row, *column), value)) continue;
    fail_at_line(
        table.source, row.line,
        fmt::format(
            "{} is not {} here; an input has one value of it, which --{} must not contradict", name,
            value.text(), option));
  }
  return value;
}

void adopt_skewness_and_scale(Case& request, const NumericTable& table, const Names& names,
                              const Options& options) {
  bool known = options.has("xi") || options.has("zeta");
  for (const Variables variables : {Variables::symmetric, Variables::paper}) {
    const std::string name = variables == Variables::paper ? "zeta" : "xi";
    const auto skewness = constant_column(table, names, name, options, name);
    if (!skewness) continue;
    if (known && variables != request.variables) {
      throw InputError(fmt::format(
          "{0} has a column {1}, and so is in those variables; use --{1}, or neither option",
          table.source, name));
    }
    request.variables = variables;
    request.skewness = {*skewness};
    known = true;
  }
  if (!known)
    throw InputError(
        fmt::format("the skewness of {} is not known; give it with --xi or --zeta", table.source));
  request.q02 = constant_column(table, names, "q2", options, "q02").value_or(request.q02);
}

}  // namespace

void read_input_table(Case& request, const Options& options) {
  const NumericTable table = read_table_option(options, "input-table");
  const Names names = input_column_names(table, request, options);
  adopt_skewness_and_scale(request, table, names, options);
  InputTable& input =
      request.sampled.table.emplace(InputTable{table.source, request.skewness.at(0), {}});
  const int x = position_in(names, "x", columns_option).value();
  for (const std::string& name : names) {
    if (!is_distribution(name)) continue;
    const int value = position_in(names, name, columns_option).value();
    const std::optional<int> error = position_in(names, name + "_error", columns_option);
    const std::vector<double> rounding = rounding_of(table, value);
    std::vector<InputTable::Point>& points = input.columns[name];
    for (const NumericTable::Row& row : table.rows) {
      const Rational t = request.t_of(request.skewness_of(input.skewness), table.number(row, x));
      if (abs(t) > 1 + Rational(1, 100000))
        fail_at_line(table.source, row.line,
                     "this x lies outside the support; check the columns and the variables");
      const auto cell = [&](int column) { return to_double(table.number(row, column)); };
      points.push_back(
          {cell(x), cell(value), error ? std::abs(cell(*error)) : rounding[points.size()]});
    }
  }
}

}  // namespace gpdref::detail
