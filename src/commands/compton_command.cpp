#include "commands/command.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/options/compton_options.hpp"

namespace gpdref::commands {

Command compton_command() {
  std::vector<OptionSpec> specs = compton_option_specs();
  specs.push_back(plot_option);
  return {"compton",
          "Compute Compton form factors with their errors",
          "gpdref compton --model goloskokov-kroll --xi 1e-3:0.1:3:log --q2 10 --t -0.1 --charges "
          "physical",
          {},
          specs,
          [](const Options& options) {
            const auto [request, settings] = compton_from_options(options);
            const ComptonResult result = compton(request, settings);
            return Outcome::with_shortfall(compton_table(request, settings, result),
                                           shortfall(request.accuracy, result.values()),
                                           compton_plot(request, settings, result));
          }};
}

}  // namespace gpdref::commands
