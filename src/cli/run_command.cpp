#include "cli/run_command.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "cli/progress_line.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/tables/files.hpp"
#include "options/names.hpp"

namespace gpdref::cli {
namespace {

void write_standard_output(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError(fmt::format("cannot write to standard output: {}; send it elsewhere",
                                 std::generic_category().message(errno)));
  }
}

commands::Outcome compute(const Command& command, const Options& options) {
  ProgressLine line;
  const ExecutionScope scope(
      {commands::threads_in(options),
       [&](std::string_view stage, double fraction) { line.update(stage, fraction); }});
  return command.run(options);
}

ExitStatus compute_and_write(const Command& command, Options options) {
  const Format format = commands::output_format(options);
  options.set("format", name_of(names::format, format));
  const std::optional<std::string> plot_path = options.text("plot");
  if (plot_path) require_plottable(*plot_path);
  for (const char* other : {"plot", "model", "x-file", "input-table"}) {
    if (options.has("output") && options.has(other))
      require_distinct(*options.text("output"), *options.text(other));
  }
  const std::string path = command.writes_output ? "-" : options.text("output").value_or("-");
  if (path != "-") require_writable(path);
  const commands::Outcome outcome = compute(command, options);
  const std::string text = outcome.report.empty() || format != Format::table
                               ? render(outcome.table, format)
                               : outcome.report;
  if (path == "-") {
    write_standard_output(text);
  } else {
    write_file_atomically(path, text);
  }
  if (plot_path) write_plot(outcome.plot, *plot_path);
  if (!outcome.message.empty()) fmt::print(stderr, "gpdref: {}\n", outcome.message);
  return outcome.status;
}

}  // namespace

const std::vector<OptionSpec>& output_option_specs() {
  static const std::vector<OptionSpec> specs{
      {"format", "NAME", "table, csv or json (default: by the ending of --output, else table)"},
      {"output", "FILE", "Write here instead of to standard output"},
      commands::threads_option,
  };
  return specs;
}

ExitStatus run_command(const Command& command, const Options& options) {
  try {
    return compute_and_write(command, options);
  } catch (const InputError& error) {
    fmt::print(stderr, "gpdref: error: {}\n", error.what());
    return ExitStatus::bad_input;
  } catch (const AccuracyError& error) {
    fmt::print(stderr, "gpdref: error: {}\n", error.what());
    return ExitStatus::accuracy_missed;
  } catch (const std::bad_alloc&) {
    fmt::print(stderr, "gpdref: error: out of memory; lower --nmax or shorten the lists\n");
    return ExitStatus::bad_input;
  }
}

}  // namespace gpdref::cli
