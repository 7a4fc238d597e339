#include "cli/commands/command.hpp"
#include "files/tables/text.hpp"

namespace gpdref::commands {
namespace {

constexpr int default_timeout = 600;

Outcome audit_of_command(const Options& options) {
  // The front end has joined them by null characters.
  std::vector<std::string> words;
  const std::string joined = options.text("command").value_or("");
  for (const std::string_view word : detail::split(joined, '\0')) words.emplace_back(word);
  if (!options.has("command")) words.clear();
  return run_audit(
      command_code(words, to_double(options.number("timeout").value_or(default_timeout))), options,
      words);
}

}  // namespace

Outcome run_audit(const Code& code, const Options& options,
                  const std::vector<std::string>& command) {
  const Audit result = audit(code, options, command);
  Outcome outcome{audit_table(result),
                  result.passed() ? success : check_failed,
                  "",
                  audit_plot(result),
                  audit_report(result),
                  audit_junit(result)};
  if (options.text("format") != "table") outcome.message = result.summary();
  return outcome;
}

Command audit_command() {
  std::vector<OptionSpec> specs = audit_option_specs();
  specs.insert(
      specs.end(),
      {{"junit", "FILE", "Also write the checks as JUnit XML; - puts them in place of the report"},
       plot_option});
  return {"audit",
          "Drive another code through a ladder of cases, and find the order, channel and colour "
          "factor of a fault",
          "gpdref audit --polarisation unpolarised -- ./my_code",
          {{"command", "[COMMAND]",
            "The code and its arguments, after --. It reads one case on standard input, and writes "
            "a table."}},
          specs,
          audit_of_command,
          false};
}

}  // namespace gpdref::commands
