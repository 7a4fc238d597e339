#pragma once

#include <map>
#include <optional>

#include "cli/commands/command.hpp"
#include "python/bindings.hpp"

namespace gpdref::python {

/// The keyword arguments of one call.
struct Request {
  std::map<std::string, std::string> texts;
  /// The tables that came as arrays, by their option.
  std::map<std::string, std::string> contents;
  std::map<std::string, py::function> densities;
  std::map<std::string, std::string> profiles;
  std::map<std::string, py::function> distributions;
  std::optional<std::string> smallest_x;

  /// The options refer to the functions of this request, and must not outlive it.
  [[nodiscard]] Options options(const commands::Command& command) const;
};

/// What Python may give to a command. It has its own ways to format and write the results.
std::vector<OptionSpec> python_options(const commands::Command& command);

}  // namespace gpdref::python
