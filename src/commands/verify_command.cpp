#include "commands/command.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/verify/verify.hpp"

namespace gpdref::commands {

Command verify_command() {
  return {"verify",
          "Check the identities of the method",
          "gpdref verify --nmax 60 --digits 30",
          {},
          {},
          [](const Options& options) {
            const Case request = case_from_options(options);
            const std::vector<Verdict> verdicts = verify(request);
            Outcome outcome{verdict_table(request, verdicts)};
            for (const Verdict& verdict : verdicts) {
              if (verdict.passed()) continue;
              outcome.message += (outcome.status == success ? "failed: " : ", ") + verdict.identity;
              outcome.status = check_failed;
            }
            return outcome;
          }};
}

}  // namespace gpdref::commands
