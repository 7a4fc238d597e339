#include <fmt/format.h>

#include <map>

#include "gpdref/case/limits.hpp"
#include "gpdref/solver/evolve.hpp"
#include "series/cost.hpp"
#include "studies/precision/study.hpp"

namespace gpdref::detail {
namespace {

/// The sectors and schemes that a study runs through.
struct SchemeSweep {
  std::vector<Sector> sectors;
  std::vector<Scheme> schemes{{Order::lo},
                              {Order::nlo, Solution::product},
                              {Order::nlo, Solution::truncated},
                              {Order::nlo, Solution::exact}};

  /// Keeps only the sector or the scheme of `request`, if the options name one.
  void narrow(const Case& request, const Options& options) {
    if (options.has("sector") || request.flavour) sectors = {request.sector};
    if (options.has("order") || options.has("solution")) schemes = {request.scheme};
    for (Scheme& scheme : schemes) {
      scheme.non_diagonal = request.scheme.non_diagonal;
      scheme.subtraction = request.scheme.subtraction;
    }
  }

  [[nodiscard]] std::vector<Case> cases_of(Case request) const {
    std::vector<Case> cases;
    for (const Sector sector : sectors) {
      for (const Scheme& scheme : schemes) {
        request.sector = sector;
        request.scheme = scheme;
        // The gluon of transversity has no NLO evolution, so a sweep passes over it.
        if (sector != Sector::singlet || scheme.is_leading() || request.channel().kind_mixes() ||
            sectors.size() * schemes.size() == 1)
          cases.push_back(request);
      }
    }
    return cases;
  }

  /// Records a sector or a scheme that is the only one of the sweep.
  void record(Table& table) const {
    if (sectors.size() == 1)
      table.metadata.emplace_back("sector", name_of(names::sector, sectors[0]));
    if (schemes.size() != 1) return;
    table.metadata.emplace_back("order", name_of(names::order, schemes[0].order));
    table.metadata.emplace_back("solution", name_of(names::solution, schemes[0].solution));
  }
};

std::string scheme_name(const Scheme& scheme) {
  switch (scheme.order) {
    case Order::lo:
      return "lo";
    case Order::nlo:
      return name_of(names::solution, scheme.solution);
  }
  fail_on_unknown_enumerator();
}

/// The cells with which a row of a sweep begins.
Row sweep_row(const Case& request, const Rational& skewness, const Rational& q2) {
  return {Cell::exact(skewness), Cell::exact(q2),
          Cell::label(name_of(names::sector, request.sector)),
          Cell::label(scheme_name(request.scheme))};
}

struct PathErrors {
  double peak = 0;
  double mean = 0;
  /// The largest true error over its estimate; above 1 the estimate has failed.
  double over_estimate = 0;
};

/// The errors over the peak of the `count` values from `first` on, at one skewness and scale.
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

/// The largest error of the sweep, by curve ("peak" or "mean") and then by degree.
using WorstErrors = std::map<std::string, std::map<int, double>>;

void add_fast_path_rows(Table& table, std::array<WorstErrors, 2>& worst, Case request) {
  const std::vector<Value> truths = evolve(request).values();
  const int per_row = count_of(request.x) * request.channel().partons();
  std::vector<Row> rows;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) {
      rows.push_back(sweep_row(request, skewness, q2));
      rows.back().push_back(Cell::integer(*request.nmax));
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

/// The largest relative error of the sweep: by ξ, and then by x/ξ.
using PlaneErrors = std::map<Rational, std::map<double, double>>;

void add_plane_rows(Table& table, PlaneErrors& worst, Case request) {
  request.accuracy = {Arithmetic::fast, {}, {}};
  request.method = Method::towers;
  const std::vector<Value> values = evolve(request).values();
  request.accuracy.arithmetic = Arithmetic::mpfr;
  request.method = Method::automatic;
  const std::vector<Value> truths = evolve(request).values();
  const Rational& xi = request.skewness[0];
  const int partons = request.channel().partons();
  for (int i = 0; i < count_of(values); ++i) {
    const Rational ratio = request.x[i / partons % count_of(request.x)] / xi;
    const Magnitude size = upper(truths[i].centre);
    const Magnitude error = distance(values[i].centre, truths[i].centre);
    const Magnitude proven = lower_difference(error, truths[i].error());
    const auto relative = [&](const Magnitude& part) {
      return part.is_zero() ? 0 : (part / size).to_double();
    };
    Row& row = table.rows.emplace_back(
        sweep_row(request, xi, request.q2[i / partons / count_of(request.x)]));
    row.insert(row.end(),
               {Cell::exact(ratio), Cell::label(i % partons == 0 ? "quark" : "gluon"),
                Cell::figure(relative(error), 2), Cell::figure(relative(values[i].error()), 2),
                Cell::figure(relative(truths[i].error()), 2),
                Cell::figure(proven.is_zero() ? 0 : (proven / values[i].error()).to_double(), 2)});
    if (ratio <= 0) continue;
    double& largest = worst[xi][to_double(ratio)];
    largest = std::max(largest, relative(error));
  }
}

/// The true errors of the towers in double over (x/ξ, ξ), against limits in multiprecision.
Study study_fast_towers(StudyOptions& options) {
  std::vector<Rational> ratios = parse_list("0.01,0.3,0.7,0.9,0.99,1,1.01,1.1,2,10,1000,50000");
  options.take("ratio", parse_list, ratios);
  options.refuse_accuracy();
  options.refuse({"x", "x-file", "nmax", "mmax"});
  const Case request = options.rest_as_case_over_xi("1e-5,1e-3,0.1,0.5");
  SchemeSweep sweep{{Sector::singlet, Sector::ns_minus}};
  sweep.narrow(request, options.rest());
  if (request.variables != Variables::symmetric || request.skewness.empty() ||
      std::ranges::min(request.skewness) <= 0)
    throw InputError("this study takes values of ξ above zero; give those with --xi");
  std::vector<Case> cases;
  for (Case& one : sweep.cases_of(request)) {
    for (const Rational& xi : request.skewness) {
      one.skewness = {xi};
      one.x.clear();
      for (const Rational& ratio : ratios) {
        if (abs(ratio * xi) < 1) one.x.push_back(ratio * xi);
      }
      validate(one);
      if (!one.x.empty()) cases.push_back(one);
    }
  }
  require_affordable({10.0 * count_of(cases)});
  Study study{study_table("fast-path", request, {"sector", "order", "solution"}),
              {"The towers in double: the worst of the sweep"}};
  study.table.metadata.emplace_back("ratio", list_text(ratios));
  sweep.record(study.table);
  study.table.notes.emplace_back(
      "The errors are relative. fast_error is the distance from the multiprecision limit, and "
      "over_estimate is what the error of that limit leaves of it, over fast_estimate. It must "
      "stay below 1.");
  study.table.columns = {
      "xi",     "q2",         "sector",        "solution",           "ratio",
      "parton", "fast_error", "fast_estimate", "reference_estimate", "over_estimate"};
  PlaneErrors worst;
  for (const Case& one : cases) add_plane_rows(study.table, worst, one);
  Panel panel{"", "x/ξ", "relative error", {}, true, true};
  for (const auto& [xi, errors] : worst)
    panel.curves.push_back({fmt::format("ξ = {:g}", to_double(xi)),
                            {errors.begin(), errors.end()},
                            Stroke::line_with_points});
  study.plot.panels = {std::move(panel)};
  return study;
}

}  // namespace

Study study_fast_path(StudyOptions& options) {
  if (options.rest().has("ratio") || options.rest().text("method") == "towers")
    return study_fast_towers(options);
  std::vector<int> degrees{10, 20, 30, 50, 100, 200};
  options.take("nmax", parse_integer_list, degrees);
  options.refuse_accuracy();
  Case request = options.rest_as_case("0:1:41");
  if (!options.has_skewness()) request.skewness = parse_list("0,0.1,0.5,1");
  if (!options.rest().has("q2")) request.q2 = parse_list("10,1e14");
  SchemeSweep sweep{{Sector::singlet, Sector::ns_plus, Sector::ns_minus}};
  if (request.is_sampled()) sweep.sectors = {request.sector};
  sweep.narrow(request, options.rest());
  highest_degree(degrees);
  std::vector<Case> cases;
  Cost cost;
  for (Case& one : sweep.cases_of(request)) {
    for (const int degree : degrees) {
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
  Study study{study_table("fast-path", request, {"nmax", "sector", "order", "solution"}),
              {"Rounding errors in double: the worst of the sweep"}};
  Table& table = study.table;
  record_list(table, "nmax", degrees);
  sweep.record(table);
  table.notes.emplace_back(
      "These are true rounding errors of partial sums, against certified ones, over the peak: "
      "the largest and the mean over x. over_estimate is the largest true error over its "
      "estimate, which must stay below 1.");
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

}  // namespace gpdref::detail
