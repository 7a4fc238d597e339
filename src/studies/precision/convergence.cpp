#include <fmt/format.h>

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>

#include "studies/precision/norms.hpp"
#include "studies/precision/study.hpp"

namespace gpdref::detail {
namespace {

struct ConvergenceSettings {
  /// The values of N_max at which the error is reported.
  std::vector<int> degrees{10, 15, 25, 35, 50, 70, 100, 140, 200};
  /// The error, relative to the peak, for which the N_max needed is found.
  Rational tolerance{1, 1000};
  /// The norms are taken over this many equal steps of 0 ≤ x ≤ 1, and finer ones about x = ζ.
  int grid = 200;
};

struct Trend {
  /// The error falls like N^−rate.
  double rate = NAN;
  /// From this degree on, the error stays within the tolerance.
  double degree_needed = NAN;
  bool is_extrapolated = false;
};

/// `errors` are by degree. They oscillate, so the fit is to their maxima over six ranges that
/// cover the last three quarters of the degrees.
Trend trend_of(const std::vector<Measurement>& errors, double tolerance) {
  constexpr int bins = 6;
  // A rate is known to about a tenth, which leaves no digit of a degree much further away.
  constexpr double furthest_reach = 30;
  const int last = count_of(errors) - 1;
  std::vector<double> log_degrees;
  std::vector<double> log_errors;
  bool is_measured = true;
  for (int bin = 0; bin < bins && last >= 24; ++bin) {
    const auto edge = [&](int i) {
      return errors.begin() + std::lround(last * std::pow(4.0, 1.0 * i / bins - 1));
    };
    const auto largest = std::ranges::max_element(
        edge(bin), edge(bin + 1) + (bin + 1 == bins ? 1 : 0), {}, &Measurement::value);
    is_measured = is_measured && largest->digits() > 0;
    if (!(largest->value > 0)) continue;
    log_degrees.push_back(std::log(largest - errors.begin()));
    log_errors.push_back(std::log(largest->value));
  }
  Trend trend;
  if (is_measured && log_errors.size() >= 4) {
    const auto [offset, slope] =
        boost::math::statistics::simple_ordinary_least_squares(log_degrees, log_errors);
    trend.rate = -slope;
    const double degree = std::exp((std::log(tolerance) - offset) / slope);
    if (slope < 0 && degree <= furthest_reach * last)
      trend = {-slope, std::max<double>(last, std::ceil(degree)), true};
  }
  const auto last_miss =
      std::find_if(errors.rbegin(), errors.rend(),
                   [&](const Measurement& error) { return error.value + error.doubt > tolerance; });
  const auto within_from = static_cast<double>(errors.rend() - last_miss);
  if (within_from <= 0.85 * last && errors.back().doubt * 10 <= tolerance)
    trend = {trend.rate, within_from};
  return trend;
}

/// An extrapolated degree has two significant digits.
Cell degree_cell(const Trend& trend) {
  if (std::isnan(trend.degree_needed)) return Cell::figure(NAN);
  const double unit =
      trend.is_extrapolated ? std::pow(10, std::floor(std::log10(trend.degree_needed)) - 1) : 1;
  return Cell::integer(std::lround(std::ceil(trend.degree_needed / unit) * unit));
}

/// Appends one parton's columns to the rows of one norm, and gives its curve.
Curve measure_convergence(std::vector<Row>& rows, const Norm& norm,
                          const std::vector<SampledSeries>& samples, double peak,
                          const ConvergenceSettings& settings) {
  std::vector<Measurement> errors;
  errors.reserve(samples[0].partial_sums.size());
  for (int n = 0; n < count_of(samples[0].partial_sums); ++n)
    errors.push_back(norm.error(samples, n));
  const Trend trend = trend_of(errors, to_double(settings.tolerance) * peak);
  Curve curve{norm.name, {}, Stroke::line_with_points};
  for (int i = 0; i < count_of(rows); ++i) {
    const Measurement& error = errors[settings.degrees[i]];
    rows[i].insert(rows[i].end(), {error.cell(), error.over(peak).cell(),
                                   Cell::bound(Magnitude(norm.truth_error(samples))),
                                   Cell::figure(trend.rate, 2), degree_cell(trend)});
    curve.points.emplace_back(settings.degrees[i], error.over(peak).known());
  }
  std::ranges::sort(curve.points, {}, &std::pair<double, double>::first);
  return curve;
}

void add_convergence(Study& study, Case single, const ConvergenceSettings& settings) {
  const std::vector<Rational> points = single.x;
  const Doublet<Basis>& basis = single.basis;
  const bool finite_ends =
      std::min({basis.quark.alpha, basis.quark.beta, basis.gluon.alpha, basis.gluon.beta}) >= 0;
  single.x = norm_grid(single, settings.grid, finite_ends);
  const int grid_size = count_of(single.x);
  std::vector<Norm> norms = norms_over(single.x, single.skewness[0], settings.grid);
  for (const Rational& x : points) {
    norms.push_back({"point", {count_of(single.x)}});
    single.x.push_back(x);
  }
  const Samples samples = sample_series(single, *single.nmax);
  std::vector<Panel> panels = error_panels(single, "N_max", true);
  std::vector<double> peaks;
  for (const auto& of_parton : samples)
    peaks.push_back(peak_of({of_parton.begin(), of_parton.begin() + grid_size}));
  for (const Norm& norm : norms) {
    const Cell x = norm.name == "point" ? Cell::exact(single.x[norm.points[0]]) : Cell{"", true};
    std::vector<Row> rows;
    for (const int degree : settings.degrees) {
      rows.push_back({Cell::exact(single.skewness[0]), Cell::exact(single.q2[0]),
                      Cell::integer(degree), Cell::label(norm.name), x});
    }
    for (int parton = 0; parton < count_of(samples); ++parton) {
      Curve curve = measure_convergence(rows, norm, samples[parton], peaks[parton], settings);
      if (!x.text.empty()) curve = {fmt::format("x = {:.6}", x.text), curve.points, Stroke::dotted};
      if (norm.name == "max") curve.stroke = Stroke::dashed;
      panels[parton].curves.push_back(std::move(curve));
    }
    study.table.rows.insert(study.table.rows.end(), rows.begin(), rows.end());
  }
  study.plot.panels.insert(study.plot.panels.end(), panels.begin(), panels.end());
}

}  // namespace

Study study_convergence(StudyOptions& options) {
  ConvergenceSettings settings;
  options.take("nmax", parse_integer_list, settings.degrees);
  options.take("tolerance", Rational::parse, settings.tolerance);
  options.take("grid", parse_integer, settings.grid);
  options.refuse_accuracy();
  const Case request = options.rest_as_case("");
  if (settings.tolerance <= 0)
    throw InputError("--tolerance must be positive; give a fraction of the peak");
  const auto cases =
      single_cases(request, highest_degree(settings.degrees), 2 + settings.grid / 200.0);
  Study study{study_table("convergence", request, {"nmax", "digits"}),
              {"Error of the partial sums: " + case_label(request)}};
  Table& table = study.table;
  record_list(table, "nmax", settings.degrees);
  table.metadata.emplace_back("tolerance", settings.tolerance.text());
  table.metadata.emplace_back("grid", std::to_string(settings.grid));
  table.notes.emplace_back(
      "These are truncation errors. The truth is the direct integral at the input scale, and "
      "else the limit by the best route; truth_error is its own error. A figure that this could "
      "move by a tenth is left out. near is within 0.04 of the skewness.");
  table.notes.emplace_back(
      "The error falls like nmax^-rate, by a fit. From nmax_needed on it is within the "
      "tolerance times the peak; beyond the last degree that is an extrapolation, which is left "
      "out if it is far.");
  table.columns = {request.skewness_name(), "q2", "nmax", "measure", "x"};
  add_parton_columns(table, request,
                     {"_error", "_over_peak", "_truth_error", "_rate", "_nmax_needed"});
  for (const Case& single : cases) add_convergence(study, single, settings);
  return study;
}

}  // namespace gpdref::detail
