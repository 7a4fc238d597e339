#include "files/records/result_plot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "files/options/names.hpp"

namespace gpdref {
namespace {

std::string scheme_label(const Scheme& scheme) {
  switch (scheme.order) {
    case Order::lo:
      return "LO";
    case Order::nlo:
      return "NLO " + name_of(names::solution, scheme.solution);
  }
  detail::fail_on_unknown_enumerator();
}

}  // namespace

std::string value_label(const Case& request, int parton) {
  if (request.variables == Variables::paper) return parton == 0 ? "Q(x, ζ)" : "G(x, ζ)";
  return parton == 0 ? "H_quark(x, ξ)" : "H_gluon(x, ξ)";
}

std::string skewness_label(const Case& request, const Rational& skewness) {
  return fmt::format("{} = {:.4g}", request.variables == Variables::paper ? "ζ" : "ξ",
                     to_double(skewness));
}

std::string case_label(const Case& request) {
  return fmt::format(
      "{}, {}, {}", request.sampled.table ? request.sampled.table->source : request.model.source,
      request.flavour ? combination_text(*request.flavour) : name_of(names::sector, request.sector),
      scheme_label(request.scheme));
}

Plot points_plot(const std::string& title, const Case& request, const std::vector<Point>& points) {
  Plot plot{title};
  const int per_curve = request.x_count();
  const Magnitude scale = detail::zero_scale(Result{points}.values());
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    Panel panel{names::partons[parton], "x", value_label(request, parton)};
    for (int i = 0; i < count_of(points); ++i) {
      const Point& point = points[i];
      if (i % per_curve == 0) {
        panel.curves.push_back({skewness_label(request, point.skewness)});
        if (request.evolves())
          panel.curves.back().label += fmt::format(", Q² = {:.4g}", to_double(point.q2));
      }
      const Value& value = parton == 0 ? point.quark : point.gluon.value();
      const bool is_zero =
          value.digits(1) == 0 && meets_digits(value, request.accuracy.wanted_digits(), scale);
      panel.curves.back().points.emplace_back(to_double(point.x), value.digits(1) > 0
                                                                      ? to_double(value)
                                                                  : is_zero ? 0
                                                                            : NAN);
    }
    for (Curve& curve : panel.curves)
      std::ranges::sort(curve.points, {}, &std::pair<double, double>::first);
    choose_logarithmic_axes(panel);
    plot.panels.push_back(std::move(panel));
  }
  return plot;
}

namespace {

/// At one ratio x/ξ each curve is one point, so the line runs through the skewnesses.
void join_skewnesses(Panel& panel, const Case& request) {
  const int lines = count_of(panel.curves) / count_of(request.skewness);
  for (int i = lines; i < count_of(panel.curves); ++i)
    panel.curves[i % lines].points.push_back(panel.curves[i].points[0]);
  panel.curves.resize(lines);
  for (Curve& curve : panel.curves) {
    curve.label.replace(0, skewness_label(request, request.skewness[0]).size(),
                        fmt::format("x = {:.4g} {}", to_double(request.ratio[0]),
                                    request.variables == Variables::paper ? "ζ" : "ξ"));
    std::ranges::sort(curve.points, {}, &std::pair<double, double>::first);
  }
  choose_logarithmic_axes(panel);
}

}  // namespace

Plot result_plot(const Case& request, const Result& result) {
  const char* const sum = request.takes_limit() ? "limit from" : "partial sum to";
  std::vector<std::string> lengths;
  const auto towers = std::ranges::count(result.methods, Method::towers);
  if (towers < count_of(result.points)) lengths.push_back(fmt::format("degree {}", result.nmax));
  if (towers > 0) lengths.push_back(fmt::format("towers up to m = {}", result.mmax));
  Plot plot =
      points_plot(fmt::format("{}: {} {}", case_label(request), sum, fmt::join(lengths, " and ")),
                  request, result.points);
  for (Panel& panel : plot.panels) {
    for (int i = 0; result.transfers.size() > 1 && i < count_of(panel.curves); ++i)
      panel.curves[i].label +=
          fmt::format(", t = {:.4g}", to_double(result.transfers[i % result.transfers.size()]));
    if (request.ratio.size() == 1 && request.skewness.size() > 1) join_skewnesses(panel, request);
  }
  return plot;
}

}  // namespace gpdref
