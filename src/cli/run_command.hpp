#pragma once

#include <string>
#include <vector>
#include "cli/commands/command.hpp"
#include "gpdref/options/options.hpp"

namespace gpdref::cli {

using commands::Command;
using commands::ExitStatus;

/// The options that every subcommand has.
const std::vector<OptionSpec>& output_option_specs();

/// Writes to standard error, which may be the same full pipe as the output. A failure is ignored.
void tell(std::string_view text);

/// Runs `command`, writes its results, and turns every failure into a message and a status.
ExitStatus run_command(const Command& command, const Options& options);

/// A heading of --help with its options. Those under an empty heading are accepted but not shown.
struct Topic {
  std::string heading;
  std::vector<OptionSpec> options;
};

/// The options of a case as this subcommand shows them, the common ones first.
std::vector<Topic> case_topics(const std::string& command);

/// The golden tables of the installation, or of the checkout, that this program belongs to.
std::string shipped_tables(const std::string& program_name);

/// Ends the program with our message and the status of bad input.
[[noreturn]] void exit_for_lack_of_memory();

/// Makes GMP, MPFR and Arb do that, where they would abort. Their callers cannot be unwound.
void handle_lack_of_memory();

}  // namespace gpdref::cli
