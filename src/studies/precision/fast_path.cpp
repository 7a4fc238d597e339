
#include <map>

#include "files/options/names.hpp"
#include "gpdref/solver/evolve.hpp"
#include "series/cost.hpp"
#include "studies/precision/study.hpp"
#include "studies/precision/study_table.hpp"

namespace gpdref {
namespace {

struct PathErrors {
  double peak = 0;
  double mean = 0;
  /// The largest true error over its estimate; above 1 the estimate has failed.
  double over_estimate = 0;
};

/// Of the `count` values from `first` on, which belong to one skewness and scale.
PathErrors path_errors(const std::vector<Value>& values, const std::vector<Value>& truths,
                       int first, int count, int partons) {
  Doublet<Magnitude> peaks;
  for (int i = first; i < first + count; ++i)
    peaks[i % partons] = std::max(peaks[i % partons], upper(truths[i].centre));
  PathErrors errors;
  for (int i = first; i < first + count; ++i) {
    const Magnitude error =
        lower_difference(distance(values[i].centre, truths[i].centre), truths[i].error());
    if (error.is_zero()) continue;
    const double relative = (error / peaks[i % partons]).to_double();
    errors = {std::max(errors.peak, relative), errors.mean + relative / count,
              std::max(errors.over_estimate, (error / values[i].error()).to_double())};
  }
  return errors;
}

/// The worst of everything else, by curve and then by degree.
using WorstErrors = std::map<std::string, std::map<int, double>>;

void add_fast_path_rows(Table& table, std::array<WorstErrors, 2>& worst, Case request) {
  const std::vector<Value> truths = evolve(request).values();
  const int per_row = count_of(request.x) * request.channel().partons();
  const Scheme& scheme = request.scheme;
  std::vector<Row> rows;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      rows.push_back({Cell::exact(skewness), Cell::exact(q2),
                      Cell::label(name_of(names::sector, request.sector)),
                      Cell::label(detail::scheme_name(scheme)), Cell::integer(*request.nmax)});
    }
  }
  for (const Arithmetic arithmetic : {Arithmetic::fast, Arithmetic::plain_double}) {
    request.accuracy = {arithmetic, {}, {}};
    const bool is_fast = arithmetic == Arithmetic::fast;
    const std::vector<Value> values = is_fast || *request.nmax <= limits::nmax_in_double
                                          ? evolve(request).values()
                                          : std::vector<Value>();
    for (int r = 0; r < count_of(rows); ++r) {
      const PathErrors errors = values.empty() ? PathErrors{NAN, NAN, NAN}
                                               : path_errors(values, truths, r * per_row, per_row,
                                                             request.channel().partons());
      rows[r].insert(rows[r].end(), {Cell::figure(errors.peak, 2), Cell::figure(errors.mean, 2),
                                     Cell::figure(errors.over_estimate, 2)});
      for (const auto& [curve, error] : {std::pair("peak", errors.peak), {"mean", errors.mean}}) {
        double& largest = worst.at(is_fast ? 0 : 1)[curve][*request.nmax];
        largest = std::max(largest, error);
      }
    }
  }
  table.rows.insert(table.rows.end(), rows.begin(), rows.end());
}

}  // namespace

Study study_fast_path(const Case& request, const FastPathSettings& settings) {
  detail::highest_degree(settings.degrees);
  std::vector<Case> cases;
  Cost cost;
  for (Case& one : detail::swept_cases(request, settings.sectors, settings.schemes)) {
    for (const int degree : settings.degrees) {
      one.nmax = degree;
      for (const Arithmetic arithmetic : {Arithmetic::fast, Arithmetic::certified}) {
        one.accuracy = {arithmetic, 18, {}};
        validate(one);
        cost.seconds += estimated_cost(one, degree).seconds;
      }
      require_affordable(cost);
      cases.push_back(one);
    }
  }
  Study study{detail::study_table("fast-path", request, {"nmax", "sector", "order", "solution"}),
              {"Rounding errors in double: the worst of the sweep"}};
  Table& table = study.table;
  table.metadata.emplace_back("nmax",
                              list_text({settings.degrees.begin(), settings.degrees.end()}));
  detail::record_sweep(table, settings.sectors, settings.schemes);
  table.notes.emplace_back(
      "These are true rounding errors of partial sums, against certified ones, over the peak: the "
      "largest "
      "and the mean over x. over_estimate is the largest true error over its estimate, which must "
      "stay below 1.");
  table.notes.emplace_back(
      "--method towers validates the towers in double, over the (x, ξ) plane.");
  table.columns = {request.skewness_name(),
                   "q2",
                   "sector",
                   "solution",
                   "nmax",
                   "fast_peak_error",
                   "fast_mean_error",
                   "fast_over_estimate",
                   "double_peak_error",
                   "double_mean_error",
                   "double_over_estimate"};
  std::array<WorstErrors, 2> worst;
  for (const Case& one : cases) add_fast_path_rows(table, worst, one);
  for (int path = 0; path < 2; ++path) {
    Panel panel{path == 0 ? "fast" : "double", "N_max", "error / peak", {}, false, true};
    for (const auto& [label, errors] : worst.at(path))
      panel.curves.push_back({label, {errors.begin(), errors.end()}, Stroke::line_with_points});
    study.plot.panels.push_back(std::move(panel));
  }
  return study;
}

}  // namespace gpdref
