#include "commands/command.hpp"
#include "gpdref/study/study_options.hpp"

namespace gpdref::commands {

Command study_command() {
  std::vector<OptionSpec> specs = study_option_specs();
  specs.push_back(plot_option);
  return {
      "study",
      "Measure truncation and rounding. What a study scans (--nmax, --mmax, --bits, --alpha, "
      "--beta) "
      "is a LIST",
      "gpdref study cancellation --zeta 0.1 --nmax 20,50,100 --plot cancellation.svg",
      {{"name", "NAME", "convergence, cancellation, basis, solutions, towers, paper or fast-path"}},
      specs,
      [](const Options& options) {
        auto [table, plot] = run_study(options.text("name").value(), options);
        return Outcome{std::move(table), success, "", std::move(plot)};
      }};
}

}  // namespace gpdref::commands
