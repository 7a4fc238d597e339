#pragma once

// Runs another program. Boost.Process does not serve: before Boost 1.86 it needs a compiled
// Boost.Filesystem, from 1.88 on it has another interface, and neither ends a whole session.

#include <cmath>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace gpdref::detail {

struct ChildRequest {
  /// The program, which is looked for on the PATH, and its arguments. No shell reads them.
  std::vector<std::string> words;
  std::string input{};
  /// These variables are added to the environment of this process.
  std::map<std::string, std::string> variables{};
  double seconds = INFINITY;
  /// This limit holds for standard output and standard error separately.
  std::size_t most_bytes = SIZE_MAX;
};

struct ChildResult {
  enum class Ending { exited, signalled, timed_out, flooded, not_started };
  Ending ending;
  /// The exit status, the signal, or the errno of the start.
  int code = 0;
  std::string output{};
  std::string errors{};
};

/// The program has no terminal. Nothing that it has started outlives this call, or this process if
/// Ctrl-C or a like signal ends that.
ChildResult run_child(ChildRequest request);

}  // namespace gpdref::detail
