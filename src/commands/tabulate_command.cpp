#include "commands/command.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/tabulate/tabulate_options.hpp"

namespace gpdref::commands {

Command tabulate_command() {
  return {"tabulate",
          "Write an intermediate quantity of the method",
          "gpdref tabulate gamma1 --j 1,3,5 --exact",
          {{"quantity", "QUANTITY",
            "alphas, gamma0, gamma1, gamma-nd, eigenvalues, evolution, b-matrix, e-matrix, "
            "conformal-moments or polynomial-moments"}},
          tabulate_option_specs(),
          [](const Options& options) {
            const TabulateRequest what = tabulate_request_from_options(options);
            const Case request = case_from_options(options);
            const Tabulation tabulation = tabulate(request, what);
            return Outcome::with_shortfall(tabulation_table(request, what, tabulation),
                                           shortfall(request.accuracy, tabulation.values()));
          }};
}

}  // namespace gpdref::commands
