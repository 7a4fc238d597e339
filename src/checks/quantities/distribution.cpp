#include <map>

#include "case/sweep.hpp"
#include "checks/quantities/quantity.hpp"
#include "files/records/result_plot.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/gpdref.hpp"
#include "series/cost.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {
namespace {

/// With a list of t, the case is at the lowest, so that the record of its model shows the
/// dependence on t.
Case case_at_one_transfer(Options options) {
  if (const auto transfers = options.list("t"); transfers && transfers->size() > 1)
    options.set("t", std::ranges::min(*transfers).fraction());
  return case_from_options(options);
}

Case read_distribution_case(const Options& options) {
  Case request = case_at_one_transfer(options);
  request.estimate_limit = options.text("format") == "table";
  return request;
}

QuantityColumns distribution_columns(const Options& options) {
  const Case request = case_at_one_transfer(options);
  QuantityColumns columns{{request.skewness_name(), "q2", "x"}, {}, {"x"}, "x"};
  for (const ObservablePart& part : value_at_x(request).parts) columns.values.push_back(part.name);
  return columns;
}

Computed compute_distribution(const Case& request, const Options& options, bool with_rows) {
  const std::vector<Rational> transfers = options.list("t").value_or(std::vector<Rational>());
  Computed computed{table_for("evolve", request)};
  for (auto& [name, text] : computed.table.metadata) {
    if (name == "t" && transfers.size() > 1) text = list_text(transfers);
  }
  if (with_rows) {
    const Result result =
        transfers.size() > 1 ? evolve_at_transfers(request, transfers) : evolve(request);
    computed = {result_table(request, result), result.values(), result_plot(request, result)};
  }
  computed.is_certified = request.accuracy.arithmetic == Arithmetic::certified &&
                          !request.takes_limit() && !request.is_sampled() && !request.mmax;
  computed.conventions = request.variables == Variables::paper
                             ? "x and the values are those of Belitsky, Mueller, Niedermeier and "
                               "Schaefer. Scales are in GeV^2."
                             : "x is symmetric. At xi = 0 quark is q + qbar (q - qbar for ns-) and "
                               "gluon is x g. Scales are in GeV^2.";
  return computed;
}

/// Calls `visit` with a valid case for each run of points at one skewness, scale and t.
template <class Visitor>
void for_each_grid(Case request, const KeyedPoints& wanted, std::optional<int> nmax,
                   const Visitor& visit) {
  std::map<std::array<Rational, 3>, std::vector<Rational>> grids;
  for (const std::vector<Rational>& keys : wanted.points)
    grids[{keys[0], keys[1], wanted.has_transfers() ? keys.back() : request.model.t}].push_back(
        keys[2]);
  request.sum = request.takes_limit() ? Sum::limit : Sum::partial;
  if (nmax) request.nmax = nmax;
  for (const auto& [keys, all_x] : grids) {
    request.skewness = {keys[0]};
    request.q2 = {keys[1]};
    request.model.t = keys[2];
    for (std::span rest(all_x); !rest.empty(); rest = rest.subspan(request.x.size())) {
      request.x.assign(rest.begin(), rest.begin() + std::min(count_of(rest), limits::list_length));
      validate(request);
      visit(request);
    }
  }
}

Cost cost_of_distribution(Case request, const KeyedPoints& wanted, int nmax) {
  Cost total;
  for_each_grid(std::move(request), wanted, nmax, [&](const Case& grid) {
    const Cost cost = estimated_cost(grid, nmax);
    total = {total.seconds + cost.seconds, std::max(total.bytes, cost.bytes)};
  });
  return total;
}

KeyedValues distribution_at(Case request, const Options& options, const KeyedPoints& wanted,
                            const Effort& effort) {
  KeyedValues ours{{wanted.names, {}, {}}};
  for (const ObservablePart& part : value_at_x(request).parts)
    ours.table.value_names.push_back(part.name);
  // The towers at one scale and t serve every skewness.
  std::map<std::pair<Rational, Rational>, std::pair<Case, std::vector<KinematicPoint>>> by_scale;
  for_each_grid(std::move(request), wanted, effort.nmax, [&](const Case& grid) {
    std::vector<KinematicPoint>& points =
        by_scale.try_emplace({grid.q2[0], grid.model.t}, grid, std::vector<KinematicPoint>())
            .first->second.second;
    std::ranges::move(places_of(grid), std::back_inserter(points));
  });
  for (auto& [scale_and_t, group] : by_scale) {
    auto& [own, points] = group;
    if (!effort.nmax)
      own.accuracy = with_effort(own.accuracy, effort, 1.0 / count_of(by_scale), options);
    const Answer answer = solve(own, points);
    require_finite(own.accuracy, answer.values);
    for (int i = 0; i < count_of(points); ++i) {
      ours.table.rows.push_back({{points[i].skewness, own.q2[0], points[i].x},
                                 {answer.at_place(i).begin(), answer.at_place(i).end()}});
      if (wanted.has_transfers()) ours.table.rows.back().keys.push_back(own.model.t);
    }
    ours.lengths.extend_to({answer.nmax, answer.mmax});
  }
  return ours;
}

void add_distribution_causes(Causes& causes, const Case& /*request*/,
                             const std::vector<std::string>& keys) {
  causes.add_other_variables(keys[0]);
}

}  // namespace

QuantityRow distribution_row() {
  return {.name = "",
          .command = "evolve",
          .read_case = read_distribution_case,
          .columns = distribution_columns,
          .compute = compute_distribution,
          .at_points = distribution_at,
          .add_causes = add_distribution_causes,
          .is_summed = true,
          .cost_of_series = cost_of_distribution,
          .has_transfers = true,
          .has_flavours = true};
}

}  // namespace gpdref::detail
