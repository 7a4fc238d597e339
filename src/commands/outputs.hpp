#pragma once

// The one way from an outcome to files.

#include "commands/command.hpp"

namespace gpdref::commands {

/// Throws InputError, before any work, if an output that `options` name cannot be written, or would
/// replace another one or a file that they name as an input.
void require_safe_outputs(const Options& options, const std::vector<std::string>& more_inputs = {});

/// Writes the JUnit file and the plot that `options` ask for.
void write_side_outputs(const Outcome& outcome, const Options& options);

}  // namespace gpdref::commands
