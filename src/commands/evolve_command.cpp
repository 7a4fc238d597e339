#include "commands/command.hpp"
#include "gpdref/gpdref.hpp"

namespace gpdref::commands {

Command evolve_command() {
  return {"evolve",
          "Evolve a distribution, and give its values with their errors",
          "gpdref evolve --model les-houches --order lo --xi 0.001 --q2 100 --x 0.001,0.01,0.1",
          {},
          {plot_option},
          [](const Options& options) {
            Case request = case_from_options(options);
            request.estimate_limit = options.text("format") == "table";
            const Result result = evolve(request);
            return Outcome::with_shortfall(result_table(request, result),
                                           shortfall(request.accuracy, result.values()),
                                           result_plot(request, result));
          }};
}

}  // namespace gpdref::commands
