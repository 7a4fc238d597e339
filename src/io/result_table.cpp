#include "gpdref/io/result_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gpdref/io/case_options.hpp"
#include "gpdref/io/model_file.hpp"
#include "io/names.hpp"

namespace gpdref {
namespace {

/// A file may change or vanish, so the output records what was in it.
void record_model(Table& table, const Model& model) {
  if (std::ranges::count(builtin_model_names(), model.source) > 0) return;
  for (const auto& [name, component] : model.components) {
    std::string terms;
    for (const auto& [a, p, q] : component.terms) {
      terms += fmt::format("{}{} x^{} (1-x)^{}", terms.empty() ? "" : " + ", a.text(), p.text(),
                           q.text());
    }
    table.notes.push_back(
        fmt::format("Model: x {} = {} with profile {}.", name, terms, component.profile.text()));
  }
  table.notes.push_back(
      fmt::format("Model: gluon normalisation {}.",
                  name_of(names::gluon_normalisation, model.gluon_normalisation)));
}

}  // namespace

Table table_for(const std::string& kind, const Case& request) {
  Table table{kind, describe(request), {}, {}, {}};
  record_model(table, request.model);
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
  table.notes.push_back(rounding_note(request.accuracy));
  table.columns = {request.skewness_name(), "q2", "x"};
  table.add_value_columns("quark");
  if (request.sector == Sector::singlet) table.add_value_columns("gluon");

  for (const Point& point : points) {
    Row row{Cell::exact(point.skewness, digits), Cell::exact(point.q2, digits),
            Cell::exact(point.x, digits)};
    append_value(row, point.quark, digits);
    if (point.gluon) append_value(row, *point.gluon, digits);
    table.rows.push_back(std::move(row));
  }
  return table;
}

Table result_table(const Case& request, const Result& result) {
  Table table = points_table("evolve", request, result.points, request.shown_digits());
  if (request.takes_limit()) {
    if (!request.nmax) table.metadata.emplace_back("nmax", std::to_string(result.nmax));
    table.notes.push_back(fmt::format(
        "This is the limit of the series, from a tapered sum of degree {}. Each error adds an "
        "estimate of the truncation error to the rounding error, and so is an estimate.",
        result.nmax));
    return table;
  }
  table.notes.push_back(fmt::format(
      "This is the partial sum to degree {}. Its errors cover rounding alone, and not the distance "
      "to the limit of the series, which --sum limit gives.",
      result.nmax));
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
