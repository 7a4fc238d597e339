#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "files/records/plot.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref {
namespace {

/// Okabe and Ito's palette, which colour-blind readers can tell apart, and a grey.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                             "#E69F00", "#56B4E9", "#000000", "#888888"};
constexpr int longest_legend = 14;

/// In single quotes gnuplot substitutes nothing. A quote or backquote of the text's own is
/// replaced, since its scanner treats those specially even there.
std::string gnuplot_text(std::string_view text) {
  std::string quoted = "'";
  for (const char c : detail::valid_line(text)) {
    // Its SVG passes "&#x" and "]]>" on as they are, so an invisible joiner divides them.
    if ((c == '#' && quoted.ends_with('&')) || (c == '>' && quoted.ends_with("]]")))
      quoted += "\u2060";
    quoted += c == '\'' || c == '`' ? "\u2019" : std::string(1, c);
  }
  return quoted + "'";
}

std::string terminal_for(const std::string& path, int width, int height) {
  const std::string name = detail::lower_case(path);
  if (name.ends_with(".svg"))
    return fmt::format("svg size {},{} noenhanced font 'sans,12' background 'white'", width,
                       height);
  if (name.ends_with(".png"))
    return fmt::format("pngcairo size {},{} noenhanced font 'sans,10'", width, height);
  if (name.ends_with(".pdf"))
    return fmt::format("pdfcairo size {}in,{}in noenhanced font 'sans,12'", width / 90.0,
                       height / 90.0);
  throw InputError(
      fmt::format("the plot '{}' has no known format; end its name in .svg, .png or .pdf", path));
}

std::string curve_style(const Curve& curve, int position) {
  const int number = curve.colour < 0 ? position : curve.colour;
  const bool marked = curve.stroke == Stroke::points || curve.points.size() == 1;
  const char* const shape = marked                                     ? "points"
                            : curve.stroke == Stroke::line_with_points ? "linespoints"
                                                                       : "lines";
  const int dash = curve.stroke == Stroke::dashed ? 2 : curve.stroke == Stroke::dotted ? 3 : 1;
  const std::string point =
      shape == std::string("lines")
          ? ""
          : fmt::format(" pointtype 7 pointsize {}", curve.points.size() == 1 ? 1.2 : 0.6);
  const std::string line = marked ? "" : fmt::format(" linewidth 2 dashtype {}", dash);
  return fmt::format("with {}{}{} linecolor '{}'", shape, line, point,
                     colours.at(number % colours.size()));
}

std::string map_script(const Map& map) {
  const auto tics = [](const std::vector<std::string>& labels) {
    std::string text;
    for (int i = 0; i < count_of(labels); ++i)
      text += fmt::format("{}{} {}", i > 0 ? ", " : "", gnuplot_text(labels[i]), i);
    return text;
  };
  std::string cells;
  for (int row = 0; row < count_of(map.values); ++row) {
    for (int column = 0; column < count_of(map.values[row]); ++column) {
      if (std::isfinite(map.values[row][column]))
        cells += fmt::format("{} {} {}\n", column, row, map.values[row][column]);
    }
  }
  return fmt::format(
      "set xtics ({0})\nset ytics ({1})\nset cbrange [0:{2}]\nset palette defined (0 '#ffffff', 1 "
      "'#56B4E9')\nunset colorbox\n"
      "plot [-0.5:{3}][-0.5:{4}] '-' using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid "
      "linecolor palette notitle, "
      "'-' using 1:2:(sprintf('%g', $3)) with labels notitle\n{5}e\n{5}e\nset xtics autofreq\nset "
      "ytics autofreq\n",
      tics(map.columns), tics(map.rows), map.highest, count_of(map.columns) - 0.5,
      count_of(map.rows) - 0.5, cells);
}

/// The data of its lines, and of the points that stand alone between gaps.
std::pair<std::string, std::string> curve_data(const Panel& panel, const Curve& curve) {
  const auto can_show = [](double value, bool logarithmic) {
    return std::abs(value) < 1e300 && (!logarithmic || value > 1e-300);
  };
  std::string lines;
  std::string lone_points;
  for (int i = 0; i < count_of(curve.points); ++i) {
    const auto is_gap = [&](int at) {
      return at < 0 || at >= count_of(curve.points) || std::isnan(curve.points[at].second);
    };
    const auto [x, y] = curve.points[i];
    if (is_gap(i) && !lines.empty() && !lines.ends_with("\n\n")) lines += '\n';
    if (!can_show(x, panel.log_x) || !can_show(y, panel.log_y)) continue;
    lines += fmt::format("{} {}\n", x, y);
    if (is_gap(i - 1) && is_gap(i + 1) && curve.points.size() > 1)
      lone_points += fmt::format("{} {}\n", x, y);
  }
  return {lines, lone_points};
}

std::string panel_script(const Panel& panel) {
  std::string script = fmt::format(
      "set title {}\nset xlabel {}\nset ylabel {}\nunset logscale\nset autoscale\n",
      gnuplot_text(panel.title), gnuplot_text(panel.x_label), gnuplot_text(panel.y_label));
  if (panel.map) return script + map_script(*panel.map);
  const bool has_lone_points = std::ranges::any_of(
      panel.curves, [](const Curve& curve) { return curve.points.size() == 1; });
  if (panel.log_x)
    script += has_lone_points ? "set logscale x\n" : "set logscale x\nset autoscale xfix\n";
  script += panel.log_y ? "set logscale y\nset format y '%.0e'\n" : "set format y '%g'\n";
  std::string plots;
  std::string data;
  int labels = 0;
  for (int position = 0; position < count_of(panel.curves); ++position) {
    const Curve& curve = panel.curves[position];
    const auto [lines, lone_points] = curve_data(panel, curve);
    if (lines.empty()) continue;
    const bool in_legend = !curve.label.empty() && ++labels <= longest_legend;
    plots += fmt::format("{}'-' {} {}", plots.empty() ? "" : ", ", curve_style(curve, position),
                         in_legend ? "title " + gnuplot_text(curve.label) : "notitle");
    data += lines + "e\n";
    if (lone_points.empty()) continue;
    plots += fmt::format(", '-' {} notitle",
                         curve_style({"", {}, Stroke::points, curve.colour}, position));
    data += lone_points + "e\n";
  }
  if (plots.empty())
    return script + "unset logscale\nplot [0:1][0:1] -1 title 'no values to show'\n";
  return script + "plot " + plots + "\n" + data;
}

}  // namespace

void choose_logarithmic_axes(Panel& panel) {
  std::vector<double> x;
  std::vector<double> y;
  for (const Curve& curve : panel.curves) {
    for (const auto& [across, up] : curve.points) {
      x.push_back(across);
      if (up != 0 && !std::isnan(up)) y.push_back(up);
    }
  }
  if (x.empty()) return;
  std::ranges::sort(x);
  // Evenly spaced points, however fine, have their median near half of the largest.
  panel.log_x = x.front() > 0 && x.back() > 50 * x.front() && x[(x.size() - 1) / 2] < x.back() / 5;
  panel.log_y = panel.log_x && !y.empty() && std::ranges::min(y) > 0 &&
                std::ranges::max(y) > 1e3 * std::ranges::min(y);
}

std::string plot_script(const Plot& plot, const std::string& path) {
  const int columns = std::clamp(count_of(plot.panels), 1, plot.columns);
  const int rows = std::max(1, (count_of(plot.panels) + columns - 1) / columns);
  std::string script = fmt::format(
      "set encoding utf8\nset terminal {}\nset grid linetype 1 linecolor '#e4e4e4'\n"
      "set key outside right top Left reverse samplen 2\nset multiplot layout {},{} title {}\n",
      terminal_for(path, 660 * columns + (columns == 1 ? 140 : 0), 380 * rows + 40), rows, columns,
      gnuplot_text(plot.title));
  for (const Panel& panel : plot.panels) script += panel_script(panel);
  return script + "unset multiplot\n";
}

}  // namespace gpdref
