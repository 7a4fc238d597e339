#include "cli/run_command.hpp"

#include <fmt/format.h>

#include "cli/commands/command.hpp"
#include "cli/progress_line.hpp"
#include "files/options/names.hpp"
#include "files/tables/files.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::cli {
namespace {

commands::Outcome compute(const Command& command, const Options& options) {
  ProgressLine line;
  const ExecutionScope scope(
      {commands::threads_in(options),
       [&](std::string_view stage, double fraction) { line.update(stage, fraction); }});
  return command.run(options);
}

ExitStatus compute_and_write(const Command& command, Options options) {
  const Format format = commands::output_format(options);
  // JUnit on standard output takes the place of the report, which goes to standard error.
  const bool reports_aside =
      options.has("junit") && is_standard_output(*options.text("junit")) && !options.has("output");
  if (reports_aside && format != Format::table)
    throw InputError("two outputs would be mixed on standard output; send one to a file");
  options.set("format", name_of(names::format, format));
  commands::require_safe_outputs(options);
  const std::string path = reports_aside           ? "/dev/stderr"
                           : command.writes_output ? "-"
                                                   : options.text("output").value_or("-");
  const commands::Outcome outcome = compute(command, options);
  write_file_atomically(path, outcome.report.empty() || format != Format::table
                                  ? render(outcome.table, format)
                                  : outcome.report);
  commands::write_side_outputs(outcome, options);
  for (const std::string& warning : outcome.table.warnings())
    tell(fmt::format("gpdref: warning: {}\n", warning));
  if (!outcome.message.empty()) tell(fmt::format("gpdref: {}\n", outcome.message));
  return outcome.status;
}

}  // namespace

const std::vector<OptionSpec>& output_option_specs() {
  static const std::vector<OptionSpec> specs{
      {"format", "NAME",
       "table, csv, json or latex (default: by the ending of --output, else table)"},
      {"output", "FILE", "Write here instead of to standard output"},
      commands::threads_option,
  };
  return specs;
}

void tell(std::string_view text) {
  try {
    write_file_atomically("/dev/fd/2", text);
  } catch (const InputError&) {
    return;  // there is nowhere left to say so
  }
}

ExitStatus run_command(const Command& command, const Options& options) {
  try {
    return compute_and_write(command, options);
  } catch (const InputError& error) {
    tell(fmt::format("gpdref: error: {}\n", error.what()));
    return ExitStatus::bad_input;
  } catch (const AccuracyError& error) {
    tell(fmt::format("gpdref: error: {}\n", error.what()));
    return ExitStatus::accuracy_missed;
  } catch (const std::bad_alloc&) {
    exit_for_lack_of_memory();
  }
}

}  // namespace gpdref::cli
