#pragma once

// The subcommands as data, which the command line and Python both run.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "checks/audit/audit.hpp"
#include "files/records/plot.hpp"
#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref::commands {

enum ExitStatus { success = 0, check_failed = 1, bad_input = 2, accuracy_missed = 3 };

/// What a subcommand leaves to be written.
struct Outcome {
  Table table;
  ExitStatus status = success;
  /// For standard error, after the results.
  std::string message{};
  Plot plot{};
  /// In the format `table`, this is written instead of the table, if it is not empty.
  std::string report{};
  /// For --junit.
  std::string junit{};

  /// Results that are written whether or not they have the accuracy asked for.
  static Outcome with_shortfall(Table table, const std::optional<std::string>& shortfall,
                                Plot plot = {}) {
    return {std::move(table), shortfall ? accuracy_missed : success, shortfall.value_or(""),
            std::move(plot)};
  }
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  /// Arguments without a dash, in order. A `value` in square brackets marks an optional one.
  std::vector<OptionSpec> arguments;
  /// Its own options, beside those of the output.
  std::vector<OptionSpec> options;
  std::function<Outcome(const Options&)> run;
  bool takes_case = true;
  /// Whether the command writes --output itself. Its table then goes to standard output.
  bool writes_output = false;
};

inline const OptionSpec plot_option{"plot", "FILE",
                                    "Draw an SVG, PNG or PDF file, through gnuplot"};

Command fit_command();
Command operator_command();
Command audit_command();
/// `command` is how the findings name the code.
Outcome run_audit(const Code& code, const Options& options,
                  const std::vector<std::string>& command);
Command golden_command(const std::string& shipped_tables);
Command compare_command(const std::string& shipped_tables);

/// `shipped_tables` is the directory of the golden tables that came with this program.
std::vector<Command> all_commands(const std::string& shipped_tables);

inline const OptionSpec threads_option{
    "threads", "N", "Threads to use (default: all cores); results do not depend on it"};

/// The threads that `options` ask for, as Execution counts them.
int threads_in(const Options& options);

/// The option "format", or else the format that the name of the output ends in.
Format output_format(const Options& options);

/// The case of `options` for the fast path, of degree 200 unless they give one.
Case fast_case(const Options& options);

// The one way from an outcome to files.

/// Throws InputError, before any work, if an output that `options` name cannot be written, or would
/// replace another one or a file that they name as an input.
void require_safe_outputs(const Options& options, const std::vector<std::string>& more_inputs = {});

/// Writes the JUnit file and the plot that `options` ask for.
void write_side_outputs(const Outcome& outcome, const Options& options);

}  // namespace gpdref::commands
