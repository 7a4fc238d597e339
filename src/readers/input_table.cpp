#include "readers/input_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "case/inputs.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/options/table_option.hpp"
#include "options/names.hpp"
#include "readers/column_names.hpp"
#include "readers/convention_factor.hpp"
#include "readers/stated_settings.hpp"
#include "tables/table_lines.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

constexpr const char* columns_option = "input-columns";

bool is_distribution(const std::string& name) {
  return is_among(name, "quark gluon u d s c b top");
}

/// A column of numbers that we do not know may be a part of the input, unless that is whole.
void skip_unused(Columns& columns, const NumericTable& table, const Case& request) {
  const bool is_whole =
      columns.has("quark") && (columns.has("gluon") || request.sector != Sector::singlet);
  bool is_clear = columns.has("x") && std::ranges::any_of(columns.names(), is_distribution);
  for (int column = 0; column < table.width(); ++column) {
    const std::string name = columns.names()[column];
    const bool is_error = name.ends_with("_error");
    if (is_distribution(name) || is_essential_column(name) || name == "q" || name == "_" ||
        (is_error && columns.has(name.substr(0, name.rfind('_')))))
      continue;
    if (may_be_error(name) && !table.text_columns.contains(column) &&
        !(is_error && is_parton(name.substr(0, name.rfind('_'))))) {
      throw InputError(fmt::format(
          "column {} of {} may hold errors, but it is not clear which; name the columns with "
          "--input-columns, such as quark_error for absolute ones, or _ to skip it",
          column + 1, table.source));
    }
    if (is_error) continue;
    is_clear = is_clear &&
               (table.text_columns.contains(column) || (is_whole && !columns.are_named_by_user()));
    columns.skip(column);
  }
  if (!is_clear) {
    throw InputError(
        fmt::format("it is not clear what the {} columns of {} are; name them with "
                    "--input-columns, from x, quark, gluon, "
                    "u, d, s, c, b, t, xi, zeta, q2, and _ for one to skip",
                    table.width(), table.source));
  }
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
std::optional<Rational> constant_column(const NumericTable& table, const Columns& columns,
                                        const std::string& name, const Options& options,
                                        const std::string& option) {
  const std::optional<int> column = columns.position(name);
  if (!column) return std::nullopt;
  const auto cell = [&](const NumericTable::Row& row) {
    return name == "q" ? square(table.number(row, *column)) : table.number(row, *column);
  };
  const Rational value = options.number(option).value_or(cell(table.rows[0]));
  for (const NumericTable::Row& row : table.rows) {
    if (is_rounding_of(cell(row), value)) continue;
    fail_at_line(
        table.source, row.line,
        fmt::format(
            "{} is not {} here; an input has one value of it, which --{} must not contradict",
            name == "q" ? "q^2" : name, value.text(), option));
  }
  return value;
}

void adopt_skewness_and_scale(Case& request, const NumericTable& table, const Columns& columns,
                              const Options& options) {
  bool known = options.has("xi") || options.has("zeta");
  for (const Variables variables : {Variables::symmetric, Variables::paper}) {
    const std::string name = variables == Variables::paper ? "zeta" : "xi";
    const auto skewness = constant_column(table, columns, name, options, name);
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
  request.q02 = constant_column(table, columns, columns.has("q2") ? "q2" : "q", options, "q02")
                    .value_or(request.q02);
}

/// An even distribution cannot rise linearly from x = 0, as x times it does.
bool rises_linearly(std::vector<InputTable::Point> points, double xi) {
  std::erase_if(points, [](const InputTable::Point& point) { return point.x <= 0; });
  std::ranges::sort(points, {}, &InputTable::Point::x);
  return points.size() > 1 && points[1].x < xi &&
         std::abs(std::log(points[1].value / points[0].value) /
                      std::log(points[1].x / points[0].x) -
                  1) < 0.3;
}

std::vector<InputTable::Point> points_in(const NumericTable& table, const Columns& columns,
                                         const std::string& name, const ConventionFactor& factor,
                                         const Case& request, bool& moved) {
  const int x_column = columns.position("x").value();
  const int value = columns.position(name).value();
  const std::optional<int> error = columns.position(name + "_error");
  const std::vector<double> rounding = rounding_of(table, value);
  const Skewness skewness = request.skewness_of(request.skewness.at(0));
  const Rational lowest = lowest_x(request, request.skewness[0]);
  std::vector<InputTable::Point> points;
  for (int i = 0; i < count_of(table.rows); ++i) {
    const NumericTable::Row& row = table.rows[i];
    Rational x = table.number(row, x_column);
    moved = move_to_end(x, lowest) || moved;
    if (abs(request.t_of(skewness, x)) > 1 + Rational(1, 100000))
      fail_at_line(table.source, row.line,
                   "this x lies outside the support; check the columns and the variables");
    const Rational divisor = factor.at(x, skewness.xi).value_or(0);
    if (divisor == 0) continue;  // x·H says nothing of H at x = 0
    points.push_back({to_double(x), to_double(table.number(row, value) / divisor),
                      std::abs((error ? to_double(table.number(row, *error)) : rounding[i]) /
                               to_double(divisor))});
  }
  return points;
}

void read_distributions(Case& request, const NumericTable& table, const Columns& columns,
                        const Options& options) {
  InputTable& input = request.sampled.table.value();
  bool moved = false;
  for (const std::string& name : columns.names()) {
    if (!is_distribution(name)) continue;
    const std::string option = name == "gluon" ? "input-gluon-factor" : "input-quark-factor";
    ConventionFactor factor = options.get(option, ConventionFactor::parse)
                                  .value_or(ConventionFactor::parse(columns.factor(name)));
    std::vector<InputTable::Point> points = points_in(table, columns, name, factor, request, moved);
    if (name == "gluon" && columns.calls_gluon_xg() && !options.has(option)) {
      const bool is_even = request.channel_of(Sector::singlet).lowest_j() == 1 &&
                           request.variables == Variables::symmetric;
      if (is_even && rises_linearly(points, to_double(input.skewness))) {
        factor.x_power = 1;
        points = points_in(table, columns, name, factor, request, moved);
      } else {
        request.notes.emplace_back(
            "The input's column xg is taken as the gluon itself, which is x g(x) at xi = 0.");
      }
    }
    if (factor.text() != "1")
      request.notes.push_back(
          fmt::format("The input table holds {} times the {}.", factor.text(), name));
    input.columns[name == "top" ? "t" : name] = std::move(points);
  }
  if (moved) request.notes.emplace_back(moved_to_end_note);
}

}  // namespace

Rational lowest_x(const Case& request, const Rational& skewness) {
  return request.variables == Variables::paper ? skewness - 1 : -1;
}

Options read_input_table(Case& request, const Options& options) {
  const NumericTable table = read_table_option(options, "input-table");
  Names by_position{"x", "quark", "gluon"};
  by_position.resize(1 + request.channel().partons());
  Columns columns(table, options, columns_option, by_position, true);
  const StatedSettings stated(table, columns, true);
  Options settings = columns.take_settings(options);
  if (settings.has("flavour")) {
    throw InputError(
        "an input table holds its flavours side by side; name its columns u, d, s and so on");
  }
  if (settings.has("t") && !columns.has("quark") && settings.number("t") > Rational(0)) {
    throw InputError(
        "the column t may be the top quark or the momentum transfer; name the columns with "
        "--input-columns");
  }
  settings.erase("t");  // evolution does not depend on it
  request.sector = settings.choice("sector", names::sector).value_or(request.sector);
  request.polarisation =
      settings.choice("polarisation", names::polarisation).value_or(request.polarisation);
  request.q02 = settings.number("q02").value_or(request.q02);
  Options completed = options;
  if (const auto q02 = settings.text("q02")) completed.set("q02", *q02);
  stated.complete(completed, request.notes);
  request.q02 = completed.number("q02").value_or(request.q02);
  if (completed.has("xi") || completed.has("zeta")) {
    request.variables = completed.has("xi") ? Variables::symmetric : Variables::paper;
    request.skewness = completed.list(request.skewness_name()).value();
  }
  columns.choose_for(request);
  skip_unused(columns, table, request);
  adopt_skewness_and_scale(request, table, columns, completed);
  Case with_flavours = request;
  with_flavours.nf = settings.integer("nf").value_or(options.integer("nf").value_or(request.nf));
  with_flavours.thresholds =
      options.list("thresholds")
          .value_or(options.has("nf") ? std::vector<Rational>() : request.thresholds);
  stated.warn_of_conflicts(with_flavours, request.notes);
  InputTable& input =
      request.sampled.table.emplace(InputTable{table.source, request.skewness.at(0), {}});
  for (const char* option : {columns_option, "input-quark-factor", "input-gluon-factor"}) {
    if (options.has(option)) input.read_with.emplace_back(option, *options.text(option));
  }
  for (const std::string& note : columns.notes()) request.notes.push_back("Input table: " + note);
  read_distributions(request, table, columns, options);
  if (request.with_d_term && !request.model.d_term.empty() && !has_d_term(request))
    request.notes.emplace_back(
        "The input table replaces the model's D-term too. To add a D-term to a table, give a model "
        "that has nothing else.");
  return settings;
}

}  // namespace gpdref::detail
