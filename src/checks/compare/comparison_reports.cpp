#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "files/records/plot.hpp"
#include "files/tables/junit.hpp"
#include "files/tables/text.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/compare/compare.hpp"
#include "gpdref/numeric/block.hpp"

namespace gpdref {
namespace {

constexpr int worst_points_shown = 5;

std::string verdict_name(Agreement verdict) {
  return std::array{"pass", "inconclusive", "fail"}.at(static_cast<int>(verdict));
}

std::string point_name(const Comparison& comparison, const ComparedPoint& point) {
  std::string name = fmt::format("line {}", point.line);
  for (int i = 0; i < count_of(point.keys); ++i)
    name += fmt::format(" {}={:.6g}", comparison.key_names[i], to_double(point.keys[i]));
  return name;
}

/// Ours has the digits that show where the two part, even where its error reaches into those.
std::string value_text(const std::string& name, const ComparedValue& value) {
  const int apart = static_cast<int>(std::min<double>(value.digits, limits::digits)) + 3;
  PrintedValue ours = print_value(value.ours, std::max(16, apart));
  if (!value.theirs)
    return fmt::format("{} is not finite against {} +- {}", name, ours.number, ours.error);
  const std::string theirs = Cell::exact(*value.theirs, apart).text;
  if (value.verdict != Agreement::fail) {
    return fmt::format("{} is {} against {} +- {}", name, theirs,
                       ours.digits > 0 ? ours.number : "?", ours.error);
  }
  if (ours.digits < apart) {
    const PrintedValue centre = print_value({value.ours.centre, {}, {}}, apart);
    ours = {centre.number, print_bound(value.ours.error() + upper(Rational::parse(centre.error)))};
  }
  return fmt::format("{} is {} against {} +- {}, a difference of {}", name, theirs, ours.number,
                     ours.error, Real(*value.theirs - value.ours.centre.to_rational()).text(2));
}

/// One line for each column and region; `failing` gets those that hold failures.
std::string agreement_by_region(const Comparison& comparison, std::vector<std::string>& failing) {
  std::string text = fmt::format("{:12} {:12} {:>7} {:>7} {:>12}  digits: fewest median\n",
                                 "column", "region", "pass", "fail", "inconclusive");
  for (int v = 0; v < count_of(comparison.value_names); ++v) {
    std::map<std::string, std::vector<const ComparedValue*>> regions;
    for (const ComparedPoint& point : comparison.points)
      regions[point.region].push_back(&point.values[v]);
    for (auto& region : regions) {
      std::vector<const ComparedValue*>& values = region.second;
      std::ranges::sort(values, {}, &ComparedValue::digits);
      const auto count = [&](Agreement verdict) {
        return std::ranges::count(values, verdict, &ComparedValue::verdict);
      };
      text += fmt::format("{:12} {:12} {:7} {:7} {:12}  {:14.1f} {:6.1f}\n",
                          comparison.value_names[v], region.first, count(Agreement::pass),
                          count(Agreement::fail), count(Agreement::inconclusive),
                          values.front()->digits, values[values.size() / 2]->digits);
      if (count(Agreement::fail) > 0)
        failing.push_back(comparison.value_names[v] +
                          (region.first == "all" ? "" : " at " + region.first));
    }
  }
  return text;
}

/// Columns of different sizes are told apart best by their failures relative to their peaks.
std::string worst_column(const Comparison& comparison) {
  std::vector<std::pair<double, std::string>> columns;
  for (int v = 0; v < count_of(comparison.value_names); ++v) {
    double worst = 0;
    for (const ComparedPoint& point : comparison.points) {
      const ComparedValue& value = point.values[v];
      if (value.verdict != Agreement::fail || !value.theirs || value.peak == 0) continue;
      worst = std::max(
          worst, to_double(abs(*value.theirs - value.ours.centre.to_rational()) / value.peak));
    }
    if (worst > 0) columns.emplace_back(worst, comparison.value_names[v]);
  }
  if (columns.empty() || comparison.value_names.size() == 1) return "";
  const auto& [size, name] = *std::ranges::max_element(columns);
  return fmt::format("The {} is furthest off, by {:.2g} of its peak.\n", name, size);
}

std::string worst_points(const Comparison& comparison) {
  std::vector<std::pair<const ComparedPoint*, int>> decided;
  for (const ComparedPoint& point : comparison.points) {
    for (int v = 0; v < count_of(point.values); ++v) {
      if (point.values[v].verdict != Agreement::inconclusive) decided.emplace_back(&point, v);
    }
  }
  std::ranges::stable_sort(decided, std::greater(),
                           [](const auto& item) { return item.first->values[item.second].excess; });
  decided.resize(std::min(count_of(decided), worst_points_shown));
  std::string text = decided.empty() ? "" : "\nThe worst points:\n";
  for (const auto& [point, v] : decided) {
    text += fmt::format("  {}: {}, {:.2g} times the tolerance\n", point_name(comparison, *point),
                        value_text(comparison.value_names[v], point->values[v]),
                        point->values[v].excess);
  }
  return text;
}

/// Such as "ξ = 0.1, Q² = 10": the coordinates of a point, but for the one along the plot's axis.
std::string set_label(const Comparison& comparison, const ComparedPoint& point, int across) {
  const std::map<std::string, std::string> symbols{{"xi", "ξ"}, {"zeta", "ζ"}, {"q2", "Q²"}};
  std::vector<std::string> parts;
  for (int i = 0; i < count_of(point.keys); ++i) {
    const std::string& name = comparison.key_names[i];
    if (i != across)
      parts.push_back(fmt::format("{} = {:.6g}", symbols.contains(name) ? symbols.at(name) : name,
                                  to_double(point.keys[i])));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace

std::string comparison_report(const Comparison& comparison) {
  std::string text = comparison.source + " against gpdref " + version() + ":";
  for (const auto& [name, value] : comparison.settings)
    text += fmt::format(" {}={:.60}", name, value);
  text = detail::single_line(text) + "\n";
  for (const std::string& note : comparison.notes) text += detail::single_line(note) + "\n";
  std::vector<std::string> failing;
  text += "\n" + agreement_by_region(comparison, failing) + worst_points(comparison) + "\n";
  if (!failing.empty())
    text += fmt::format("The failures are in: {}.\n{}{}{}", fmt::join(failing, "; "),
                        worst_column(comparison), comparison.diagnosis,
                        comparison.diagnosis.empty() ? "" : "\n");
  if (comparison.verdict() == Agreement::inconclusive && !comparison.points.empty())
    text +=
        "Our own error leaves points undecided. Use multiprecision with more --work, or leave "
        "them out with --exclude-near, or let them pass with --no-strict.\n";
  return text + comparison.summary() + "\n";
}

Table comparison_table(const Comparison& comparison) {
  Table table{"compare", comparison.settings, comparison.notes, {"line"}, {}};
  table.metadata.emplace_back("file", comparison.source);
  table.notes.push_back(comparison.summary());
  if (!comparison.diagnosis.empty()) table.notes.push_back(comparison.diagnosis);
  table.columns.insert(table.columns.end(), comparison.key_names.begin(),
                       comparison.key_names.end());
  table.columns.insert(table.columns.end(), {"region", "verdict"});
  for (const std::string& name : comparison.value_names) {
    table.columns.insert(table.columns.end(), {name, name + "_ours", name + "_error",
                                               name + "_digits", name + "_verdict"});
  }
  for (const ComparedPoint& point : comparison.points) {
    Row& row = table.rows.emplace_back(Row{Cell::integer(point.line)});
    for (const Rational& key : point.keys) row.push_back(Cell::exact(key));
    row.insert(row.end(), {Cell::label(point.region), Cell::label(verdict_name(point.verdict()))});
    for (const ComparedValue& value : point.values) {
      row.push_back(value.theirs ? Cell::exact(*value.theirs) : Cell{"", true});
      append_value(row, value.ours, static_cast<int>(std::clamp(value.digits + 4, 16.0, 1000.0)));
      row.insert(row.end(),
                 {Cell::figure(value.digits, 3), Cell::label(verdict_name(value.verdict))});
    }
  }
  return table;
}

std::string comparison_junit(const Comparison& comparison) {
  using enum detail::JunitCase::Outcome;
  const bool may_skip = !comparison.strict && comparison.count(Agreement::pass) > 0;
  const std::array outcomes{passed, may_skip ? skipped : inconclusive, failed};
  std::vector<detail::JunitCase> cases;
  for (const ComparedPoint& point : comparison.points) {
    std::string message;
    for (int v = 0; v < count_of(point.values); ++v) {
      if (point.values[v].verdict != Agreement::pass)
        message += value_text(comparison.value_names[v], point.values[v]) + ". ";
    }
    cases.push_back({"gpdref.compare", point_name(comparison, point),
                     outcomes.at(static_cast<int>(point.verdict())), message,
                     message + comparison.diagnosis});
  }
  if (cases.empty())
    cases.push_back({"gpdref.compare", "a point is tested", inconclusive, comparison.summary()});
  return detail::junit_xml(comparison.source, cases, comparison_report(comparison));
}

Plot comparison_plot(const Comparison& comparison) {
  Plot plot{comparison.source + ", " + comparison.summary()};
  const std::string& axis = comparison.axis.empty() ? comparison.key_names.back() : comparison.axis;
  const auto across = static_cast<int>(std::ranges::find(comparison.key_names, axis) -
                                       comparison.key_names.begin());
  for (int v = 0; v < count_of(comparison.value_names); ++v) {
    const std::string& name = comparison.value_names[v];
    Panel values{name + ": ours (line) and theirs (dots)", axis, name};
    std::map<std::string, int> sets;
    Panel excess{name + ": passes below 1",
                 axis,
                 "|difference| / tolerance",
                 {{"pass", {}, Stroke::points, 2},
                  {"inconclusive", {}, Stroke::points, 7},
                  {"fail", {}, Stroke::points, 1}},
                 false,
                 true};
    for (const ComparedPoint& point : comparison.points) {
      const ComparedValue& value = point.values[v];
      const double at = to_double(point.keys[across]);
      const std::string label = set_label(comparison, point, across);
      const auto [entry, is_new] = sets.try_emplace(label, count_of(sets));
      const int set = entry->second;
      if (is_new)
        values.curves.insert(values.curves.end(),
                             {{label, {}, Stroke::solid, set}, {"", {}, Stroke::points, set}});
      if (value.ours.digits(1) > 0)
        values.curves[2L * set].points.emplace_back(at, to_double(value.ours));
      if (value.theirs)
        values.curves[2L * set + 1].points.emplace_back(at, to_double(*value.theirs));
      excess.curves[static_cast<int>(value.verdict)].points.emplace_back(at, value.excess);
    }
    for (Curve& curve : values.curves) std::ranges::sort(curve.points);
    if (detail::is_among(axis, "x xi zeta")) choose_logarithmic_axes(values);
    excess.log_x = values.log_x;
    plot.panels.insert(plot.panels.end(), {values, excess});
  }
  return plot;
}

}  // namespace gpdref
