#include "cli/commands/command.hpp"

#include <fmt/format.h>
#include <cmath>

#include "files/records/result_table.hpp"
#include "files/records/value_warnings.hpp"
#include "files/tables/files.hpp"
#include "gpdref/densities/fit.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/options/model_file.hpp"

namespace gpdref::commands {
namespace {

/// The samples of a function are too many to list.
constexpr int most_rows_per_density = 250;

Table residual_table(const Case& request, const FittedModel& fit) {
  Table table = table_for("fit", request);
  detail::add_fit_report(table, fit.report);
  table.columns = {"density", "x", "value", "residual", "relative_residual"};
  for (const FittedDensity& density : fit.densities) {
    for (int i = 0; i < count_of(density.samples);
         i += count_of(density.samples) / most_rows_per_density + 1) {
      const auto& [x, value, residual, size] = density.samples[i];
      table.rows.push_back({Cell::label(density.name), Cell::figure(x, 9), Cell::figure(value, 9),
                            Cell::figure(residual, 2),
                            Cell::figure(size > 0 ? residual / size : NAN, 2)});
    }
  }
  return table;
}

Plot residual_plot(const FittedModel& fit) {
  Panel values{"the densities, and their fits as lines", "x", "x f(x)", {}, true};
  Panel residuals{"the residuals", "x", "|residual| over the size nearby", {}, true, true};
  constexpr double lowest_x = 1e-6;
  for (const FittedDensity& density : fit.densities) {
    const int colour = count_of(residuals.curves);
    Curve given{"", {}, Stroke::points, colour};
    Curve fitted{density.name, {}, Stroke::solid, colour};
    Curve& off = residuals.curves.emplace_back(Curve{density.name, {}, Stroke::solid, colour});
    for (const auto& [x, value, residual, size] : density.samples) {
      if (x < lowest_x) continue;
      if (fitted.points.size() % (density.samples.size() / 60 + 1) == 0)
        given.points.emplace_back(x, value);
      fitted.points.emplace_back(x, value + residual);
      off.points.emplace_back(x, size > 0 ? std::abs(residual) / size : NAN);
    }
    values.curves.insert(values.curves.end(), {given, fitted});
  }
  return {fit.model.description, {values, residuals}};
}

/// One line for each density.
std::string summary_of(const FittedModel& fit, const std::string& margin) {
  std::string text = fmt::format(
      "{0}The fit serves x and xi from {1:.2g} to {2:.2g}. A residual is relative to the "
      "densities\n{0}nearby, and counts for less outside that range.\n",
      margin, fit.lowest_x, fit.highest_x);
  text += fmt::format("{}density  powers  largest residual  at x\n", margin);
  for (const FittedDensity& density : fit.densities)
    text += fmt::format("{}{:<7}  {:>6}  {:<16.1e}  {:.3g}\n", margin, density.name, density.terms,
                        density.worst, density.worst_x);
  return text;
}

Outcome run_fit(const Options& options) {
  const std::string path = options.text("output").value_or("-");
  if (is_standard_output(path) || path.ends_with(".csv") || path.ends_with(".json"))
    throw InputError("fit writes a model file; name one with --output MODEL.toml");
  Case request = case_from_options(options);
  if (!options.has("x") && !options.has("x-file")) {
    request.x.clear();
    if (options.has("xi") || options.has("zeta")) request.x = {0, Rational(4, 5)};
  }
  request.q2 = {request.q02};
  const FittedModel fit = fit_densities(request);
  write_file_atomically(
      path,
      fmt::format(
          "# Written by gpdref {}. The terms of a component add up to x f(x), and cancel by many\n"
          "# digits, so keep all of theirs.\n{}{}",
          version(), summary_of(fit, "# "), model_text(fit.model)));
  return {residual_table(request, fit), success, "", residual_plot(fit),
          summary_of(fit, "") +
              fmt::format("The model is in {}. For every residual, add --format csv.\n", path)};
}

}  // namespace

Command fit_command() {
  return {
      "fit",
      "Fit the densities of an LHAPDF set by sums of powers, and write them as a model file",
      "gpdref fit --lhapdf tests/data/lhapdf/plain_0000.dat --output fitted.toml --plot fitted.svg",
      {},
      {plot_option},
      run_fit,
      true,
      true};
}

}  // namespace gpdref::commands
