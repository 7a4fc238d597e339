#include <fmt/format.h>

#include <map>

#include "gpdref/case/limits.hpp"
#include "gpdref/solver/evolve.hpp"
#include "studies/precision/study.hpp"
#include "studies/precision/study_table.hpp"

namespace gpdref {
namespace {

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
    table.rows.push_back(
        {Cell::exact(xi), Cell::exact(request.q2[i / partons / count_of(request.x)]),
         Cell::label(name_of(names::sector, request.sector)),
         Cell::label(detail::scheme_name(request.scheme)), Cell::exact(ratio),
         Cell::label(i % partons == 0 ? "quark" : "gluon"), Cell::figure(relative(error), 2),
         Cell::figure(relative(values[i].error()), 2), Cell::figure(relative(truths[i].error()), 2),
         Cell::figure(proven.is_zero() ? 0 : (proven / values[i].error()).to_double(), 2)});
    if (ratio <= 0) continue;
    double& largest = worst[xi][to_double(ratio)];
    largest = std::max(largest, relative(error));
  }
}

}  // namespace

Study study_fast_towers(const Case& request, const FastTowerSettings& settings) {
  if (request.variables != Variables::symmetric || request.skewness.empty() ||
      std::ranges::min(request.skewness) <= 0)
    throw InputError("this study takes values of ξ above zero; give those with --xi");
  std::vector<Case> cases;
  for (Case& one : detail::swept_cases(request, settings.sectors, settings.schemes)) {
    for (const Rational& xi : request.skewness) {
      one.skewness = {xi};
      one.x.clear();
      for (const Rational& ratio : settings.ratios) {
        if (abs(ratio * xi) < 1) one.x.push_back(ratio * xi);
      }
      validate(one);
      if (!one.x.empty()) cases.push_back(one);
    }
  }
  require_affordable({10.0 * count_of(cases)});
  Study study{detail::study_table("fast-path", request, {"sector", "order", "solution"}),
              {"The towers in double: the worst of the sweep"}};
  study.table.metadata.emplace_back("ratio", list_text(settings.ratios));
  detail::record_sweep(study.table, settings.sectors, settings.schemes);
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

}  // namespace gpdref
