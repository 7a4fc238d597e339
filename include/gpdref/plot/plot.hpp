#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace gpdref {

enum class Stroke { solid, dashed, dotted, points, line_with_points };

struct Curve {
  /// Empty leaves it out of the legend.
  std::string label;
  /// Those that an axis cannot show are left out. A y that is NaN leaves a gap in the line.
  std::vector<std::pair<double, double>> points{};
  Stroke stroke = Stroke::solid;
  /// Curves of one number share a colour; below zero, the position of the curve is used.
  int colour = -1;
};

/// A grid of coloured cells, each with its number. NaN leaves a cell empty.
struct Map {
  std::vector<std::string> columns;
  /// From the bottom up, as `values` are.
  std::vector<std::string> rows;
  std::vector<std::vector<double>> values;
  /// The value with the strongest colour; 0 has the weakest.
  double highest = 1;
};

struct Panel {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Curve> curves{};
  bool log_x = false;
  bool log_y = false;
  /// Drawn instead of the curves.
  std::optional<Map> map{};
};

struct Plot {
  std::string title;
  std::vector<Panel> panels{};
  int columns = 2;
};

/// Makes x logarithmic if the points crowd towards zero over several decades, and then y too if it
/// is positive and spans several.
void choose_logarithmic_axes(Panel& panel);

/// The gnuplot script that draws `plot` to standard output, in the format that `path` ends in.
std::string plot_script(const Plot& plot, const std::string& path);

/// Throws InputError now if `path` has no known ending, cannot be written, or gnuplot is missing.
void require_plottable(const std::string& path);

/// Draws an SVG, PNG or PDF file through gnuplot.
void write_plot(const Plot& plot, const std::string& path);

}  // namespace gpdref
