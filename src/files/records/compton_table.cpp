#include "files/records/compton_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "files/options/names.hpp"
#include "files/records/result_plot.hpp"
#include "files/records/result_table.hpp"
#include "files/records/value_warnings.hpp"

namespace gpdref {

Table compton_table(const Case& request, const ComptonSettings& settings,
                    const ComptonResult& result) {
  Case recorded = request;
  recorded.x.clear();
  recorded.model.t = settings.t.empty() ? request.model.t : 0;
  Table table = table_for("compton", recorded);
  std::erase_if(table.metadata, [](const auto& setting) {
    return setting.first == "method" || setting.first == "basis" || setting.first == "support";
  });
  if (!settings.t.empty()) table.metadata.emplace_back("t", list_text(settings.t));
  table.metadata.emplace_back("charges", settings.physical_charges ? "physical" : "unit");
  table.metadata.emplace_back("factorisation-ratio", settings.factorisation_ratio.text());
  if (settings.expanded_total) table.metadata.emplace_back("total", "expanded");
  if (settings.timelike) table.metadata.emplace_back("process", "timelike");
  if (settings.expanded_total && request.scheme.needs_two_loops())
    table.notes.emplace_back(
        "The parts quark and gluon come from LO evolution with the two-loop coupling.");
  table.notes.push_back(fmt::format(
      "The parts quark and gluon are the coefficients of alpha_s/2pi. The total is {}.",
      !request.scheme.needs_two_loops() ? "the tree part, at LO"
                                        : "the tree part plus alpha_s/2pi times those two"));
  table.notes.push_back(fmt::format(
      "The errors are estimates. The towers gave every row, from terms up to m = {}. Their errors "
      "add rounding{}.",
      result.mmax,
      request.takes_limit()
          ? ", the quadrature of the contour, and the end of the sum over m"
          : " and the quadrature of the contour, and leave out the distance to the limit"));
  const bool has_t = settings.t.size() > 1;
  table.columns = {"xi", "q2", "part"};
  if (has_t) table.columns.insert(table.columns.end() - 1, "t");
  table.add_value_columns("real");
  table.add_value_columns("imaginary");
  const int digits = request.shown_digits();
  for (const ComptonPoint& point : result.points) {
    for (const auto& [name, part] : names::compton_part) {
      Row& row = table.rows.emplace_back(
          Row{Cell::exact(point.xi, digits), Cell::exact(point.q2, digits)});
      if (has_t) row.push_back(Cell::exact(point.t, digits));
      row.push_back(Cell::label(std::string(name)));
      append_value(row, point[part].real, digits);
      append_value(row, point[part].imaginary, digits);
    }
  }
  detail::add_value_warnings(table, request, result.values(), [&](int position) {
    const ComptonPoint& point = result.points[position / (2 * names::compton_part.size())];
    return detail::ValuePlace{point.xi, point.xi, point.q2 * settings.factorisation_ratio};
  });
  detail::add_fit_report(table, result.fit);
  return table;
}

namespace {

/// Through the points `first`, `first + curves` and so on, which differ in ξ alone.
Curve compton_curve(const ComptonSettings& settings, const ComptonResult& result, int first,
                    int curves, ComptonPart part, Value ComplexValue::*side) {
  Curve curve{fmt::format("Q² = {:.4g}", to_double(result.points[first].q2)),
              {},
              part == ComptonPart::tree ? Stroke::dashed : Stroke::line_with_points,
              first};
  if (settings.t.size() > 1)
    curve.label += fmt::format(", t = {:.4g}", to_double(result.points[first].t));
  if (part == ComptonPart::tree) curve.label += ", tree";
  for (int i = first; i < count_of(result.points); i += curves) {
    const double xi = to_double(result.points[i].xi);
    const Value& value = result.points[i][part].*side;
    curve.points.emplace_back(xi, value.digits(1) > 0 ? xi * to_double(value) : NAN);
  }
  std::ranges::sort(curve.points, {}, &std::pair<double, double>::first);
  return curve;
}

}  // namespace

Plot compton_plot(const Case& request, const ComptonSettings& settings,
                  const ComptonResult& result) {
  const std::string name = request.channel().is_helicity() ? "H̃" : "H";
  Plot plot{fmt::format("The Compton form factor {}: {}", name, case_label(request))};
  const int curves = count_of(result.points) / count_of(request.skewness);
  for (const auto side : {&ComplexValue::real, &ComplexValue::imaginary}) {
    const bool is_real = side == &ComplexValue::real;
    Panel panel{is_real ? "real part" : "imaginary part", "ξ",
                (is_real ? "ξ Re " : "ξ Im ") + name};
    for (int first = 0; first < curves; ++first) {
      for (const ComptonPart part : {ComptonPart::total, ComptonPart::tree}) {
        if (part == ComptonPart::tree && !request.scheme.needs_two_loops()) continue;
        panel.curves.push_back(compton_curve(settings, result, first, curves, part, side));
      }
    }
    choose_logarithmic_axes(panel);
    plot.panels.push_back(std::move(panel));
  }
  return plot;
}

}  // namespace gpdref
