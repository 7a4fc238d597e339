#include <fmt/format.h>

#include "gpdref/solver/evolve.hpp"
#include "series/cost.hpp"
#include "studies/precision/sampled_series.hpp"
#include "studies/precision/study.hpp"

namespace gpdref::detail {
namespace {

using Variants = std::vector<std::pair<std::string, Case>>;

/// The case itself comes first. Each of the others differs from it in one choice.
Variants variants_of(const Case& request) {
  Variants variants{{name_of(names::solution, request.scheme.solution), request}};
  const auto add = [&](const std::string& name) -> Case& {
    return variants.emplace_back(name, request).second;
  };
  add("lo").scheme.order = Order::lo;
  for (const auto& [name, solution] : names::solution) {
    if (solution != request.scheme.solution) add(std::string(name)).scheme.solution = solution;
  }
  for (const auto& [name, form] : names::coupling) {
    if (form != request.coupling.form) add(fmt::format("{} coupling", name)).coupling.form = form;
  }
  add(request.scheme.non_diagonal ? "no non-diagonal" : "non-diagonal").scheme.non_diagonal =
      !request.scheme.non_diagonal;
  return variants;
}

/// Adds one parton's columns to `rows`, which are by variant and x, and its two panels.
void add_parton_variants(Study& study, std::vector<Row>& rows, const Variants& variants,
                         const std::vector<std::vector<Value>>& values, int parton) {
  const Case& base = variants[0].second;
  const int partons = base.channel().partons();
  const auto value = [&](int variant, int point) -> const Value& {
    return values[variant][point * partons + parton];
  };
  double peak = 0;
  for (int point = 0; point < count_of(base.x); ++point) {
    if (value(0, point).digits(1) > 0) peak = std::max(peak, std::abs(to_double(value(0, point))));
  }
  const std::string where = fmt::format("{}, {}", names::partons[parton], single_case_label(base));
  Panel curves{where, "x", value_label(base, parton)};
  Panel differences{"Distance from " + variants[0].first + ": " + where,
                    "x",
                    "|difference| / peak",
                    {},
                    false,
                    true};
  std::string note =
      fmt::format("At {} the {} differs at most by, of its peak:", single_case_text(base),
                  names::partons[parton]);
  for (int v = 0; v < count_of(variants); ++v) {
    Curve curve{variants[v].first, {}, v == 0 ? Stroke::solid : Stroke::dashed, v};
    Curve difference{variants[v].first, {}, Stroke::solid, v};
    Measurement largest{0};
    for (int point = 0; point < count_of(base.x); ++point) {
      const Value& own = value(v, point);
      const Measurement relative =
          Measurement{to_double(own.centre - value(0, point).centre),
                      v == 0 ? 0 : (own.error() + value(0, point).error()).to_double()}
              .over(peak);
      Row& row = rows[v * count_of(base.x) + point];
      append_value(row, own, base.accuracy.wanted_digits());
      row.push_back(relative.cell());
      largest = larger_of(largest, {std::abs(relative.value), relative.doubt});
      curve.points.emplace_back(to_double(base.x[point]), own.digits(1) > 0 ? to_double(own) : NAN);
      difference.points.emplace_back(to_double(base.x[point]), std::abs(relative.known()));
    }
    curves.curves.push_back(std::move(curve));
    differences.curves.push_back(std::move(difference));
    if (v > 0)
      note += fmt::format(" {} {}{}", variants[v].first,
                          largest.digits() > 0
                              ? fmt::format("{:.{}e}", largest.value, largest.digits() - 1)
                              : "unknown",
                          v + 1 < count_of(variants) ? "," : ".");
  }
  study.table.notes.push_back(note);
  study.plot.panels.insert(study.plot.panels.end(), {curves, differences});
}

}  // namespace

Study study_solutions(StudyOptions& options) {
  const Case request = options.rest_as_case("0:1:51");
  if (!request.scheme.needs_two_loops())
    throw InputError("this study starts from an NLO case; leave out --order lo");
  Case whole = request;
  whole.sum = request.takes_limit() ? Sum::limit : Sum::partial;
  whole.nmax = request.nmax.value_or(200);
  for (const auto& [name, variant] : variants_of(whole)) {
    validate(variant);
    require_affordable(estimated_cost(variant, *whole.nmax));
  }
  Study study{table_for("study solutions", whole),
              {"Choices beyond the accuracy of NLO: " + case_label(request)}};
  Table& table = study.table;
  table.notes.emplace_back(
      "Each variant changes one choice of the first. A difference is from the first, over its "
      "peak, and is neither a rounding nor a truncation error. It is left out where those could "
      "move it by a tenth.");
  if (!request.nmax)
    table.notes.emplace_back(
        "Where the series of degree nmax has few digits, the value is from the towers.");
  table.columns = {request.skewness_name(), "q2", "nmax", "variant", "x"};
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    table.add_value_columns(names::partons[parton]);
    table.columns.push_back(names::partons[parton] + "_difference");
  }
  Case single = whole;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      single.skewness = {skewness};
      single.q2 = {q2};
      const Variants variants = variants_of(single);
      std::vector<std::vector<Value>> values;
      std::vector<Row> rows;
      for (const auto& [name, variant] : variants) {
        values.push_back((request.nmax ? evolve(variant) : with_best_limits(variant)).values());
        for (const Rational& x : request.x) {
          rows.push_back({Cell::exact(skewness), Cell::exact(q2), Cell::integer(*whole.nmax),
                          Cell::label(name), Cell::exact(x)});
        }
      }
      for (int parton = 0; parton < request.channel().partons(); ++parton)
        add_parton_variants(study, rows, variants, values, parton);
      table.rows.insert(table.rows.end(), rows.begin(), rows.end());
    }
  }
  return study;
}

}  // namespace gpdref::detail
