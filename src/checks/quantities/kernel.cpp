#include "studies/tabulate/kernel.hpp"

#include <map>

#include "checks/quantities/quantity.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/case_options.hpp"
#include "studies/tabulate/quantity_names.hpp"
#include "studies/tabulate/tabulate_options.hpp"

namespace gpdref::detail {
namespace {

QuantityColumns kernel_columns(const Options& options) {
  const Case request = case_from_options(options);
  QuantityColumns columns{
      {request.skewness_name(), "x", "loops"}, names::channels, {"x", "loops"}, "x"};
  if (!request.channel().is_singlet()) columns.values.resize(1);
  if (options.list("loops").value_or(std::vector<Rational>()).size() == 1)
    columns.unnamed_keys.pop_back();
  return columns;
}

Computed compute_kernel(const Case& request, const Options& options, bool with_rows) {
  const TabulateRequest what = tabulate_request_from_options(options);
  Tabulation tabulation = with_rows ? tabulate(request, what) : Tabulation();
  tabulation.is_summed = true;
  return {tabulation_table(request, what, tabulation), tabulation.values()};
}

KeyedValues kernel_at(Case request, const Options& options, const KeyedPoints& wanted,
                      const Effort& effort) {
  const TabulateRequest what = tabulate_request_from_options(options);
  std::map<Rational, std::map<Rational, std::vector<Rational>>> by_loops;
  for (const std::vector<Rational>& keys : wanted.points)
    by_loops[keys[2]][keys[0]].push_back(keys[1]);
  request.accuracy = with_effort(request.accuracy, effort, 1.0 / count_of(by_loops), options);
  if (effort.nmax) request.nmax = effort.nmax;
  request.q2 = {request.q02};
  KeyedValues ours{{wanted.names, kernel_columns(options).values, {}}};
  for (const auto& [loops, by_skewness] : by_loops) {
    request.scheme.order = order_with(loops);
    std::vector<KinematicPoint> points;
    for (const auto& [skewness, x] : by_skewness) {
      request.skewness = {skewness};
      request.x = x;
      validate(request);
      std::ranges::move(places_of(request), std::back_inserter(points));
    }
    KernelValues action = kernel_action(request, what, request.scheme.order, points);
    for (int i = 0; i < count_of(points); ++i)
      ours.table.rows.push_back(
          {{points[i].skewness, points[i].x, loops}, std::move(action.values[i])});
    ours.lengths.extend_to({action.nmax, action.mmax});
  }
  return ours;
}

void add_kernel_causes(Causes& causes, const Case& /*request*/,
                       const std::vector<std::string>& keys) {
  // No choice of a solution or a coupling changes a kernel.
  std::erase_if(causes.list, [](const Cause& cause) {
    return cause.changes.has("order") || cause.changes.has("solution") ||
           cause.changes.has("coupling");
  });
  causes.add_other_variables(keys[0]);
}

}  // namespace

QuantityRow kernel_row() {
  std::vector<OptionSpec> options = tabulate_option_specs();
  std::erase_if(options,
                [](const OptionSpec& spec) { return !is_among(spec.name, "loops colour vary"); });
  return {.name = "kernel",
          .command = "tabulate kernel",
          .options = options,
          .read_case = case_from_options,
          .columns = kernel_columns,
          .compute = compute_kernel,
          .at_points = kernel_at,
          .add_causes = add_kernel_causes,
          .is_summed = true,
          .selector = "colour",
          .default_selection = "all",
          .has_pieces = true};
}

}  // namespace gpdref::detail
