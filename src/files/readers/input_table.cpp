#include "files/readers/input_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "case/inputs.hpp"
#include "files/options/names.hpp"
#include "files/readers/column_names.hpp"
#include "files/readers/convention_factor.hpp"
#include "files/readers/stated_settings.hpp"
#include "files/readers/table_option.hpp"
#include "files/tables/table_lines.hpp"
#include "files/tables/text.hpp"
#include "gpdref/model/flavours.hpp"

namespace gpdref::detail {
namespace {

constexpr const char* columns_option = "input-columns";

bool is_distribution(const std::string& name) {
  return is_among(name, "quark gluon u d s c b top");
}

bool may_be_error(const std::string& name) {
  return std::ranges::any_of(std::array{"err", "unc", "std", "sig", "±"}, [&](const char* stem) {
    return name.find(stem) != std::string::npos;
  });
}

/// A column of numbers that we do not know may be a part of the input, unless that is whole.
void skip_unused(Columns& columns, const NumericTable& table, const Case& request) {
  const bool is_whole =
      columns.has("quark") && (columns.has("gluon") || request.sector != Sector::singlet);
  bool is_clear = columns.has("x") && std::ranges::any_of(columns.names(), is_distribution);
  for (int column = 0; column < table.width(); ++column) {
    const std::string name = columns.names()[column];
    const bool has_numbers = !table.text_columns.contains(column);
    if (is_distribution(name) || name == "x" || name == "_" ||
        (name.ends_with("_error") && is_parton(name.substr(0, name.rfind('_')))))
      continue;
    if (may_be_error(name) && has_numbers) {
      throw InputError(fmt::format(
          "column {} of {} may hold errors, but it is not clear which; name the columns with "
          "--input-columns, such as quark_error for absolute ones, or _ to skip it",
          column + 1, table.source));
    }
    is_clear = is_clear && (is_whole ? !has_numbers || !columns.are_named_by_user()
                                     : !has_numbers && !is_parton(name));
    columns.skip(column);
  }
  if (!is_clear) {
    throw InputError(
        fmt::format("it is not clear what the {} columns of {} are; name them with "
                    "--input-columns, from x, quark, gluon, "
                    "u, d, s, c, b, top, xi, zeta, q2, and _ for one to skip",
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

/// Whether a column stays level or rises towards x = 0, which x H^g cannot.
bool is_level_at_zero(std::vector<InputTable::Row> points, double xi) {
  std::erase_if(points, [](const InputTable::Row& point) { return point.x <= 0; });
  std::ranges::sort(points, {}, &InputTable::Row::x);
  return points.size() > 1 && points[1].x < xi &&
         std::log(points[1].value / points[0].value) / std::log(points[1].x / points[0].x) < 0.3;
}

std::vector<InputTable::Row> points_in(const NumericTable& table, const Columns& columns,
                                       const std::string& name, const ConventionFactor& factor,
                                       const Case& request, bool& moved) {
  const int x_column = columns.position("x").value();
  const int value = columns.position(name).value();
  const std::optional<int> error = columns.position(name + "_error");
  const std::vector<double> rounding = rounding_of(table, value);
  const Skewness skewness = request.skewness_of(request.skewness.at(0));
  const Rational lowest = lowest_x(request, request.skewness[0]);
  std::vector<InputTable::Row> points;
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
    const ConventionFactor factor = options.get(option, ConventionFactor::parse)
                                        .value_or(ConventionFactor::parse(columns.factor(name)));
    std::vector<InputTable::Row> points = points_in(table, columns, name, factor, request, moved);
    if (name == "gluon" && columns.calls_gluon_xg() && !options.has(option)) {
      if (input.skewness != 0 && !is_level_at_zero(points, to_double(input.skewness)))
        columns.refuse_two_readings(columns.position(name).value(),
                                    "the gluon H^g, which is x g(x) at xi = 0, or x times H^g",
                                    {"gluon", "x*gluon"});
      request.notes.emplace_back(
          "The input's column xg is taken as the gluon itself, which is x g(x) at xi = 0.");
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
  Columns columns(table, options, columns_option, by_position);
  if (columns.has("flavour")) {
    throw InputError(
        "an input table holds its flavours side by side; name its columns u, d, s and so on");
  }
  const StatedCase stated = stated_case(table, columns, options, request);
  const Options& settings = stated.options;
  std::ranges::copy(stated.notes, std::back_inserter(request.notes));
  request.sector = settings.choice("sector", names::sector).value_or(request.sector);
  request.polarisation =
      settings.choice("polarisation", names::polarisation).value_or(request.polarisation);
  request.q02 = settings.number("q02").value_or(request.q02);
  if (settings.has("xi") || settings.has("zeta")) {
    request.variables = settings.has("xi") ? Variables::symmetric : Variables::paper;
    request.skewness = settings.list(request.skewness_name()).value();
  } else if (!options.has("xi") && !options.has("zeta")) {
    throw InputError(
        fmt::format("the skewness of {} is not known; give it with --xi or --zeta", table.source));
  }
  columns.choose_for(request);
  skip_unused(columns, table, request);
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
