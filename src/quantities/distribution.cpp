#include <map>

#include "case/sweep.hpp"
#include "gpdref/gpdref.hpp"
#include "quantities/quantity.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {
namespace {

Case read_distribution_case(const Options& options) {
  Case request = case_from_options(options);
  request.estimate_limit = options.text("format") == "table";
  return request;
}

QuantityColumns distribution_columns(const Options& options) {
  const Case request = case_from_options(options);
  QuantityColumns columns{{request.skewness_name(), "q2", "x"}, {}, {"x"}, "x"};
  for (const ObservablePart& part : value_at_x(request).parts) columns.values.push_back(part.name);
  return columns;
}

Computed compute_distribution(const Case& request, const Options& /*options*/, bool with_rows) {
  Computed computed{table_for("evolve", request)};
  if (with_rows) {
    const Result result = evolve(request);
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

/// Calls `visit` with a valid case for each run of points at one skewness and scale.
template <class Visitor>
void for_each_grid(Case request, const KeyedPoints& wanted, std::optional<int> nmax,
                   const Visitor& visit) {
  std::map<std::pair<Rational, Rational>, std::vector<Rational>> grids;
  for (const std::vector<Rational>& keys : wanted.points)
    grids[{keys[0], keys[1]}].push_back(keys[2]);
  request.sum = request.takes_limit() ? Sum::limit : Sum::partial;
  if (nmax) request.nmax = nmax;
  for (const auto& [keys, all_x] : grids) {
    request.skewness = {keys.first};
    request.q2 = {keys.second};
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
  // The towers at one scale serve every skewness.
  std::map<Rational, std::pair<Case, std::vector<Place>>> by_scale;
  for_each_grid(std::move(request), wanted, effort.nmax, [&](const Case& grid) {
    std::vector<Place>& places =
        by_scale.try_emplace(grid.q2[0], grid, std::vector<Place>()).first->second.second;
    std::ranges::move(places_of(grid), std::back_inserter(places));
  });
  for (auto& [q2, group] : by_scale) {
    auto& [own, places] = group;
    if (!effort.nmax)
      own.accuracy = with_effort(own.accuracy, effort, 1.0 / count_of(by_scale), options);
    const Answer answer = solve(own, places);
    require_finite(own.accuracy, answer.values);
    for (int i = 0; i < count_of(places); ++i)
      ours.table.rows.push_back({{places[i].skewness, q2, places[i].x},
                                 {answer.at_place(i).begin(), answer.at_place(i).end()}});
    ours.lengths = {std::max(ours.lengths.nmax, answer.nmax),
                    std::max(ours.lengths.mmax, answer.mmax)};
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
          .has_flavours = true};
}

}  // namespace gpdref::detail
