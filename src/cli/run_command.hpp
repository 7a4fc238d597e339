#pragma once

#include "commands/command.hpp"

namespace gpdref::cli {

using commands::Command;
using commands::ExitStatus;

/// The options that every subcommand has.
const std::vector<OptionSpec>& output_option_specs();

/// Writes to standard error, which may be the same full pipe as the output. A failure is ignored.
void tell(std::string_view text);

/// Runs `command`, writes its results, and turns every failure into a message and a status.
ExitStatus run_command(const Command& command, const Options& options);

}  // namespace gpdref::cli
