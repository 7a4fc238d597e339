#include "commands/command.hpp"
#include "gpdref/gpdref.hpp"

namespace gpdref::commands {
namespace {

Case case_at_input_scale(const Options& options) {
  Case request = case_from_options(options);
  request.q2 = {request.q02};
  return request;
}

}  // namespace

Command input_command() {
  return {"input",
          "Write the input distribution, by direct integration",
          "gpdref input --xi 1/3 --x 0.01:0.99:99 --digits 20 --format csv",
          {},
          {plot_option},
          [](const Options& options) {
            const Case request = case_at_input_scale(options);
            const Result result = input_distribution(request);
            return Outcome::with_shortfall(
                points_table("input", request, result.points, request.accuracy.wanted_digits()),
                shortfall(request.accuracy, result.values()),
                points_plot("The input " + request.model.source, request, result.points));
          }};
}

Command asymptotic_command() {
  return {
      "asymptotic",
      "Write the form that a distribution takes at infinite Q^2",
      "gpdref asymptotic --zeta 0.5 --x 0:0.5:11",
      {},
      {plot_option},
      [](const Options& options) {
        const Case request = case_at_input_scale(options);
        const Result result = asymptotic_distribution(request);
        Table table =
            points_table("asymptotic", request, result.points, request.accuracy.wanted_digits());
        for (Row& row : table.rows) row[1] = Cell::bound(Magnitude::infinity());
        return Outcome::with_shortfall(
            std::move(table), shortfall(request.accuracy, result.values()),
            points_plot("The asymptotic form of " + request.model.source, request, result.points));
      }};
}

}  // namespace gpdref::commands
