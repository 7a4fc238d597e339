#include "files/records/result_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <cfloat>

#include "case/inner_waves.hpp"
#include "case/inputs.hpp"
#include "files/options/names.hpp"
#include "files/records/value_warnings.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/options/model_file.hpp"
#include "gpdref/options/options.hpp"
#include "solver/solve.hpp"

namespace gpdref {
namespace {

std::string each_text(const std::vector<Rational>& numbers) {
  std::string text;
  for (const Rational& number : numbers) text += (text.empty() ? "" : ", ") + number.text();
  return text;
}

void record_factor(Table& table, const std::string& name, const TransferFactor& factor) {
  if (factor.is_constant()) return;
  table.notes.push_back(fmt::format(
      "Model: {} has slope {}, and a multipole with mass2 {} and power {}.", name,
      factor.slope.text(), factor.multipole.mass2.text(), factor.multipole.power.text()));
}

void record_inner_waves(Table& table, const std::string& what,
                        const std::map<std::string, std::vector<Rational>>& lists,
                        const TransferFactor& factor) {
  for (const auto& [name, coefficients] : lists)
    table.notes.push_back(
        fmt::format("Model: {} of {} is {}.", what, name, each_text(coefficients)));
  record_factor(table, what, factor);
}

/// Adds the column t before x.
void add_transfers(Table& table, const Case& request, const Result& result) {
  std::erase_if(table.metadata, [](const auto& setting) { return setting.first == "t"; });
  table.metadata.emplace_back("t", list_text(result.transfers));
  const auto column = std::ranges::find(table.columns, "x") - table.columns.begin();
  table.columns.insert(table.columns.begin() + column, "t");
  for (int i = 0; i < count_of(table.rows); ++i) {
    const Rational& t = result.transfers[i / request.x_count() % result.transfers.size()];
    table.rows[i].insert(table.rows[i].begin() + column, Cell::exact(t, request.shown_digits()));
  }
}

/// A file may change or vanish, so the output records what was in it.
void record_model(Table& table, const Model& model) {
  for (const auto& [name, component] : model.components) {
    std::string terms;
    for (const auto& [a, p, q] : component.terms) {
      terms += fmt::format("{}{} x^{} (1-x)^{}", terms.empty() ? "" : " + ", a.text(), p.text(),
                           q.text());
    }
    if (component.density) terms += terms.empty() ? "a function" : " + a function";
    table.notes.push_back(fmt::format("Model: x {} = {} with {}.", name, terms,
                                      component.waves.empty()
                                          ? "profile " + detail::profile_text(component.profile)
                                          : "waves " + each_text(component.waves)));
    if (model.t == 0) continue;
    table.notes.push_back(fmt::format("Model: {} has regge_slope {} and slope {}.", name,
                                      component.regge_slope.text(), component.slope.text()));
    for (const auto& [term, factor] : component.term_factors)
      record_factor(table, fmt::format("term {} of {}", term + 1, name), factor);
    if (component.regge == Regge::pole)
      table.notes.push_back(fmt::format("Model: {} has regge pole.", name));
    if (const auto& [mass2, power] = component.multipole; power != 0)
      table.notes.push_back(fmt::format("Model: {} has a multipole with mass2 {} and power {}.",
                                        name, mass2.text(), power.text()));
  }
  table.notes.push_back(
      fmt::format("Model: gluon normalisation {}.",
                  name_of(names::gluon_normalisation, model.gluon_normalisation)));
}

void record_profiles(Table& table, const Model& model) {
  std::string profiles;
  for (const auto& [name, component] : model.components)
    profiles += fmt::format("{} {}, ", name, detail::profile_text(component.profile));
  table.notes.push_back(
      fmt::format("Model: profiles {}gluon normalisation {}.", profiles,
                  name_of(names::gluon_normalisation, model.gluon_normalisation)));
}

void record_distributions(Table& table, const SampledInput& sampled) {
  for (const auto& [name, function] : sampled.distributions)
    table.notes.push_back(fmt::format("Model: {} is a function.", name));
  if (!sampled.table) return;
  for (const auto& [name, points] : sampled.table->columns) {
    boost::crc_32_type crc;
    crc.process_bytes(points.data(), points.size() * sizeof(InputTable::Row));
    table.notes.push_back(fmt::format("Model: {} is a table of {} points with CRC {:08x}.", name,
                                      points.size(), crc.checksum()));
  }
}

/// The rows that a route gave, such as "1-3, 7", counted from 1.
std::string rows_of(const Result& result, Method method) {
  std::string text;
  for (int first = 0; first < count_of(result.methods); ++first) {
    if (result.methods[first] != method) continue;
    int last = first;
    while (last + 1 < count_of(result.methods) && result.methods[last + 1] == method) ++last;
    text += fmt::format("{}{}", text.empty() ? "" : ", ", first + 1);
    if (last > first) text += fmt::format("-{}", last + 1);
    first = last;
  }
  return text;
}

void describe_routes(Table& table, const Case& request, const Result& result) {
  if (!request.takes_limit()) {
    table.notes.push_back(
        fmt::format("This is the partial sum of the towers to m = {}. Its errors cover rounding "
                    "and the quadrature of the contour, "
                    "and not the distance to the limit, which --sum limit gives.",
                    result.mmax));
    return;
  }
  const std::string of_series = rows_of(result, Method::series);
  table.notes.push_back(
      fmt::format("The towers gave {}, from terms up to m = {}. Their errors add rounding, the "
                  "quadrature of the contour, and the "
                  "end of the sum over m.",
                  of_series.empty() ? "every row" : "the rows " + rows_of(result, Method::towers),
                  result.mmax));
  const int places = count_of(request.skewness) * request.x_count();
  if (request.accuracy.arithmetic != Arithmetic::fast &&
      detail::takes_towers_in_double(request, places)) {
    table.notes.push_back(fmt::format(
        "The towers worked in double, since the table has more than {} pairs of {} and x. For "
        "multiprecision, add --method towers.",
        limits::places_for_two_routes, request.skewness_name()));
  } else if (request.accuracy.is_adaptive() && result.bits == DBL_MANT_DIG) {
    table.notes.emplace_back("The towers worked in double, since --work allows no more.");
  }
  if (of_series.empty()) return;
  table.notes.push_back(
      fmt::format("The series gave the rows {}, from tapered sums up to degree {}. Their errors "
                  "add rounding and truncation.",
                  of_series, result.nmax));
}

}  // namespace

Table table_for(const std::string& kind, const Case& request) {
  Table table{kind, describe(request), request.notes, {}, {}};
  if (!request.channel().kind_mixes() && request.scheme.mixes_spins() && request.evolves()) {
    table.notes.emplace_back(
        "For transversity the non-diagonal part of NLO evolution follows Belitsky and Mueller, and "
        "has no independent check.");
  }
  if (request.sampled.replaces_model()) {
    record_distributions(table, request.sampled);
  } else if (!request.sampled.grid.empty()) {
    record_profiles(table, request.model);
  } else if (request.is_sampled() ||
             std::ranges::count(builtin_model_names(), request.model.source) == 0) {
    record_model(table, request.model);
  }
  const Model& model = request.model;
  if (detail::has_d_term(request))
    record_inner_waves(table, "the D-term", model.d_term, model.d_term_factor);
  if (detail::has_pole(request))
    record_inner_waves(table, "the pole", model.pole, model.pole_factor);
  return table;
}

std::string rounding_note(const Accuracy& accuracy) {
  return accuracy.arithmetic == Arithmetic::certified
             ? "Rounding errors are certified: they come from interval enclosures."
             : "Rounding errors are estimates.";
}

Table points_table(const std::string& kind, const Case& request, const std::vector<Point>& points,
                   int digits) {
  Table table = table_for(kind, request);
  table.notes.push_back(request.is_sampled() ? "The errors are estimates: they include that of the "
                                               "input, which is known only by its values."
                                             : rounding_note(request.accuracy));
  if (kind == "input" && !request.is_sampled() && !detail::input_traits(request).has_values)
    table.notes.back() =
        "Waves have no closed form, so these values are limits, and their errors are estimates.";
  table.columns = {request.skewness_name(), "q2", "x"};
  table.add_value_columns("quark");
  if (request.sector == Sector::singlet) table.add_value_columns("gluon");

  for (const Point& point : points) {
    detail::report_progress("printing", 1.0 * count_of(table.rows) / count_of(points));
    Row row{Cell::exact(point.skewness, digits), Cell::exact(point.q2, digits),
            Cell::exact(point.x, digits)};
    append_value(row, point.quark, digits);
    if (point.gluon) append_value(row, *point.gluon, digits);
    table.rows.push_back(std::move(row));
  }
  detail::add_value_warnings(table, request, Result{points}.values(), [&](int position) {
    const Point& point = points[position / (points[0].gluon ? 2 : 1)];
    const Skewness skewness = request.skewness_of(point.skewness);
    return detail::ValuePlace{skewness.xi, request.t_of(skewness, point.x), point.q2};
  });
  return table;
}

Table points_table(const std::string& kind, const Case& request, const Result& result, int digits) {
  Table table = points_table(kind, request, result.points, digits);
  detail::add_fit_report(table, result.fit);
  return table;
}

Table result_table(const Case& request, const Result& result) {
  Table table = points_table("evolve", request, result, request.shown_digits());
  if (result.transfers.size() > 1) add_transfers(table, request, result);
  if (std::ranges::count(result.methods, Method::towers) > 0) {
    std::ranges::replace(table.notes, rounding_note(request.accuracy), "The errors are estimates.");
    describe_routes(table, request, result);
    if (detail::InnerWaves::of(request))
      table.notes.emplace_back(
          "The partial waves of a D-term, a pole or a probe are summed directly, and vanish for "
          "|x| >= xi.");
    return table;
  }
  if (request.takes_limit()) {
    if (!request.nmax) table.metadata.emplace_back("nmax", std::to_string(result.nmax));
    if (request.accuracy.arithmetic == Arithmetic::certified)
      std::ranges::replace(table.notes, rounding_note(request.accuracy),
                           "The errors are estimates; only their rounding part is certified.");
    table.notes.push_back(fmt::format(
        "This is the limit of the series, from a tapered sum of degree {}. Each error adds an "
        "estimate of the truncation error to the rounding error, and so is an estimate.",
        result.nmax));
    return table;
  }
  table.notes.push_back(fmt::format(
      "This is the partial sum to degree {}. Its errors cover rounding {}, and not the distance "
      "to the limit of the series, which --sum limit gives.",
      result.nmax, request.is_sampled() ? "and the input" : "alone"));
  if (result.limit_distances.empty()) return table;
  table.notes.emplace_back("The to_limit columns estimate how far away that limit may be.");
  const int partons = request.channel().partons();
  for (int parton = 0; parton < partons; ++parton)
    table.columns.push_back(names::partons[parton] + "_to_limit");
  for (int i = 0; i < count_of(result.limit_distances); ++i) {
    table.rows[i / partons].push_back(Cell::bound(result.limit_distances[i]));
  }
  return table;
}

}  // namespace gpdref
