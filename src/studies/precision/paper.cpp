#include <fmt/format.h>

#include "gpdref/options/model_file.hpp"
#include "gpdref/solver/evolve.hpp"
#include "solver/closed_forms.hpp"
#include "studies/precision/sampled_series.hpp"
#include "studies/precision/study.hpp"

namespace gpdref::detail {
namespace {

constexpr int figure_digits = 6;

/// Adds the curves of one result to the quark's and the gluon's panel, and to the table.
void add_figure_curves(Study& study, const std::string& name, Stroke stroke, const Case& request,
                       const Result& result) {
  const Plot drawn = points_plot("", request, result.points);
  for (int parton = 0; parton < 2; ++parton) {
    Panel& panel = study.plot.panels[study.plot.panels.size() - 2 + parton];
    for (int scale = 0; scale < count_of(request.q2); ++scale) {
      const std::string label =
          request.evolves() ? fmt::format("{}, Q² = {}", name, request.q2[scale].text()) : name;
      panel.curves.push_back({label, drawn.panels[parton].curves[scale].points, stroke,
                              request.evolves() ? scale : 6});
    }
  }
  for (Row& row : points_table("", request, result.points, figure_digits).rows) {
    row.insert(row.begin(), Cell::label(name));
    study.table.rows.push_back(std::move(row));
  }
}

}  // namespace

Study study_paper(StudyOptions& options) {
  std::optional<int> nmax;  // Without it the figures show the limit.
  bool tabulates_curves = false;
  options.take("nmax", parse_integer, nmax);
  options.take(
      "curves", [](const std::string& text) { return text == "true"; }, tabulates_curves);
  options.refuse_all(study_option_specs());
  options.refuse_all(case_option_specs());
  Case request(load_model("cteq4lq"));
  request.accuracy = {Arithmetic::mpfr, figure_digits, {}};
  request.nmax = nmax.value_or(400);
  request.sum = nmax ? Sum::partial : Sum::limit;
  const std::string sum = nmax ? fmt::format("partial sums to degree {}", *nmax) : "limits";
  Study study{{"study paper", {{"model", "cteq4lq"}}, {}, {}, {}},
              {"Figures 2 and 3 of the paper, as " + sum}};
  if (nmax) study.table.metadata.emplace_back("nmax", std::to_string(*nmax));
  for (const char* zeta : {"1", "0.5", "0.1"}) {
    request.skewness = parse_list(zeta);
    // At the smallest skewness little happens beyond x = 0.4.
    request.x = parse_list(request.skewness[0] < Rational(1, 2) ? "0:0.4:161" : "0:1:101");
    request.q2 = {request.q02};
    for (int parton = 0; parton < 2; ++parton) {
      study.plot.panels.push_back(
          {skewness_label(request, request.skewness[0]), "x", value_label(request, parton)});
    }
    add_figure_curves(study, "input", Stroke::dotted, request, input_distribution(request));
    request.q2 = parse_list("10,1e2,1e14");
    request.scheme.order = Order::lo;
    add_figure_curves(study, "LO", Stroke::solid, request, with_best_limits(request));
    request.scheme.order = Order::nlo;
    add_figure_curves(study, "NLO", Stroke::dashed, request, with_best_limits(request));
  }
  Table& table = study.table;
  if (tabulates_curves) {
    table.notes = {"The evolved curves are " + sum + ". Errors are estimates."};
    table.columns = {"curve", "zeta", "q2", "x", "quark", "quark_error", "gluon", "gluon_error"};
  } else {
    table.notes = {
        "A claim holds if the measured figure lies between from and to, which is our reading of "
        "it."};
    table.columns = {"claim", "paper", "measured", "from", "to", "verdict"};
    table.rows = paper_claims();
  }
  return study;
}

}  // namespace gpdref::detail
