#include "checks/compare/piece_fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "checks/compare/diagnosis.hpp"
#include "checks/compare/our_values.hpp"
#include "studies/tabulate/quantity_names.hpp"

namespace gpdref::detail {
namespace {

constexpr double most_remainder = 0.25;
constexpr double negligible_remainder = 0.02;
constexpr double lead_over_next = 2.5;
constexpr double lead_of_one_side = 10;
/// With fewer points, some multiple of any shape would fit.
constexpr int fewest_fitted_points = 3;

std::optional<PieceFit> clear_piece(const Numbers& difference,
                                    const std::vector<KernelShape>& shapes) {
  std::vector<std::pair<ShapeFit, KernelChange>> fits;
  fits.reserve(shapes.size());
  for (const KernelShape& shape : shapes)
    fits.emplace_back(fit_shape(difference, as_numbers(shape.values)), shape.change);
  std::ranges::stable_sort(fits, {}, [](const auto& fit) { return fit.first.remainder; });
  auto [best, change] = fits.at(0);
  if (best.remainder > most_remainder ||
      (fits.size() > 1 && fits[1].first.remainder < lead_over_next * best.remainder))
    return std::nullopt;
  const int digits = std::clamp(static_cast<int>(2 - std::log10(best.remainder)), 3, 5);
  change.number =
      Rational::parse(fmt::format("{:.{}g}", best.multiple, digits)) + (change.piece ? 1 : 0);
  return PieceFit{change, best.remainder};
}

/// The points of one order whose value in a column is a number. Those near ξ are the least sure in
/// any code, and count only if there are too few others.
std::vector<const ComparedPoint*> points_to_fit(const Comparison& comparison, const Rational& loops,
                                                int column) {
  constexpr std::size_t most_points = 60;
  std::vector<const ComparedPoint*> points;
  for (const ComparedPoint& point : comparison.points) {
    if (point.keys.back() == loops && point.values[column].theirs &&
        point.values[column].ours.error().is_finite())
      points.push_back(&point);
  }
  const auto is_near = [](const ComparedPoint* point) {
    return point->region.starts_with("x near");
  };
  if (count_of(points) - std::ranges::count_if(points, is_near) > fewest_fitted_points)
    std::erase_if(points, is_near);
  std::vector<const ComparedPoint*> sample;
  for (std::size_t i = 0; i < points.size(); i += points.size() / most_points + 1)
    sample.push_back(points[i]);
  return sample;
}

std::optional<PieceFit> fit_column(const Comparison& comparison, const Options& options,
                                   const Rational& loops, int column) {
  const std::string& name = comparison.value_names[column];
  const ConventionFactor factor = factor_of_column(options, name);
  std::vector<KinematicPoint> coordinates;
  std::vector<double> difference;
  for (const ComparedPoint* point : points_to_fit(comparison, loops, column)) {
    const ComparedValue& value = point->values[column];
    coordinates.push_back({point->keys[0], point->keys[1]});
    difference.push_back(to_double(value.theirs.value_or(0) - value.ours.centre.to_rational()) /
                         to_double(factor_at(factor, comparison, *point).value_or(0)));
  }
  if (count_of(coordinates) < fewest_fitted_points) return std::nullopt;
  Case request = comparison_case(options);
  request.x.clear();
  request.skewness = {coordinates[0].skewness};
  const auto entry =
      static_cast<int>(std::ranges::find(names::channels, name) - names::channels.begin());
  const std::optional<PieceFit> fit =
      fit_piece(as_numbers(difference),
                kernel_shapes(request, order_with(loops), entry, coordinates), coordinates);
  return fit && fit->holds_everywhere ? fit : std::nullopt;
}

}  // namespace

std::optional<PieceFit> fit_piece(const Numbers& difference, const std::vector<KernelShape>& shapes,
                                  KinematicPoints coordinates) {
  std::optional<PieceFit> best = clear_piece(difference, shapes);
  for (const bool is_below : {true, false}) {
    Numbers side = difference;
    for (int i = 0; i < count_of(coordinates); ++i)
      side[i] = (abs(coordinates[i].x) < coordinates[i].skewness) == is_below ? side[i] : NAN;
    if (std::ranges::count_if(side, [](double number) { return std::isfinite(number); }) <=
        fewest_fitted_points)
      continue;
    std::optional<PieceFit> fit = clear_piece(side, shapes);
    if (!fit || fit->remainder * lead_of_one_side > (best ? best->remainder : 1)) continue;
    const KernelShape& shape = *std::ranges::find(
        shapes, fit->change.piece, [](const KernelShape& each) { return each.change.piece; });
    const double multiple = to_double(fit->change.number) - (fit->change.piece ? 1 : 0);
    const double left = root_mean_square(difference - multiple * as_numbers(shape.values)) /
                        root_mean_square(difference);
    fit->holds_everywhere = left < most_remainder;
    // A side that has next to none of the difference says nothing of it.
    if (left * left < 1 - most_remainder) best = fit;
  }
  return best;
}

std::string fit_in_words(const PieceFit& fit, const std::string& number) {
  const KernelChange& change = fit.change;
  const std::string doubt =
      fit.remainder < negligible_remainder
          ? ""
          : fmt::format(", but that leaves {:.0f}% of the difference", 100 * fit.remainder);
  if (!change.piece)
    return fmt::format(
        "a constant is missing or wrong, so that it is ours plus {} times the input{}", number,
        doubt);
  const bool is_constant = change.piece == Colour::t && change.entry == 3;
  return fmt::format(
      "{} is {} times ours{}{}",
      change.piece == Colour::all ? "the whole kernel"
                                  : "the piece " + name_of(names::colour, *change.piece),
      number, is_constant ? ", which is the same as a missing or wrong constant" : "", doubt);
}

PieceDiagnosis diagnose_pieces(const Comparison& failed, const Options& options) {
  if (options.text("colour").value_or("all") != "all") return {};
  std::map<std::pair<Rational, int>, std::set<std::string>> regions;
  for (const ComparedPoint& point : failed.points) {
    for (int column = 0; column < count_of(point.values); ++column) {
      if (point.values[column].verdict == Agreement::fail)
        regions[{point.keys.back(), column}].insert(point.region);
    }
  }
  PieceDiagnosis diagnosis;
  std::vector<KernelChange> changes =
      options.get("vary", parse_kernel_changes).value_or(std::vector<KernelChange>());
  std::vector<std::string> sentences;
  for (const auto& [key, where] : regions) {
    const auto& [loops, column] = key;
    const std::string channel = fmt::format("In {} at {}", failed.value_names[column],
                                            loops == 1 ? "one loop" : "two loops");
    const std::optional<PieceFit> fit = fit_column(failed, options, loops, column);
    sentences.push_back(
        fit ? fmt::format("{} {}.", channel, fit_in_words(*fit, fit->change.number.text()))
            : fmt::format("{} no one piece explains the failures, at {}.", channel,
                          fmt::join(where, " and ")));
    if (fit) changes.push_back(fit->change);
    diagnosis.explained += fit ? 1 : 0;
  }
  if (diagnosis.explained > 0)
    sentences.push_back(
        fmt::format("To apply that, give --vary '{}'.", kernel_changes_text(changes)));
  diagnosis.words = fmt::to_string(fmt::join(sentences, " "));

  return diagnosis;
}

}  // namespace gpdref::detail
