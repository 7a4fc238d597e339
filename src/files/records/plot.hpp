#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace gpdref {

/// Whether a curve is drawn as a line of some pattern, as markers, or as both.
enum class Stroke { solid, dashed, dotted, points, line_with_points };

/// A set of (x, y) points, joined in the order given.
struct Curve {
  /// A curve without a label is left out of the legend.
  std::string label;
  /// Points that an axis cannot show are left out. A y that is NaN leaves a gap in the line.
  std::vector<std::pair<double, double>> points{};
  /// A curve of one point gets a marker, whatever this says.
  Stroke stroke = Stroke::solid;
  /// Curves of one number share a colour; below zero, the position of the curve is used.
  int colour = -1;
};

/// A grid of coloured cells, each with its number. NaN leaves a cell empty.
struct Map {
  /// The labels along the horizontal axis, from left to right.
  std::vector<std::string> columns;
  /// From the bottom up, as `values` are.
  std::vector<std::string> rows;
  /// By row, then column.
  std::vector<std::vector<double>> values;
  /// The value with the strongest colour; 0 has the weakest.
  double highest = 1;
};

/// One pair of axes, with its curves or its map.
struct Panel {
  /// Stands above the axes. Like the labels it is plain UTF-8, without markup.
  std::string title;
  /// Stands along the horizontal axis.
  std::string x_label;
  /// Stands along the vertical axis.
  std::string y_label;
  /// The legend names no more than the first 14 that have a label.
  std::vector<Curve> curves{};
  /// Makes the horizontal axis logarithmic, which leaves out the points with x ≤ 0.
  bool log_x = false;
  /// The same for the vertical axis and y.
  bool log_y = false;
  /// Drawn instead of the curves.
  std::optional<Map> map{};
};

/// A figure: a grid of panels that goes into one file.
struct Plot {
  /// Stands above the whole grid.
  std::string title;
  /// They fill the grid row by row.
  std::vector<Panel> panels{};
  /// The most panels side by side; at least 1.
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
