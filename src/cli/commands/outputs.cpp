#include "cli/commands/command.hpp"

#include <unistd.h>

#include <algorithm>

#include "checks/quantities/quantity.hpp"
#include "files/readers/lhapdf_file.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/model_file.hpp"
#include "gpdref/records/operator_file.hpp"

namespace gpdref::commands {
namespace {

std::vector<std::string> inputs_in(const Options& options) {
  std::vector<std::string> paths;
  std::vector<std::string> names{"model", "x-file", "input-table", "lhapdf", "file", "reference"};
  for (const detail::QuantityRow& quantity : detail::quantities()) {
    for (const auto& [spec, ending] : quantity.companions) names.push_back(spec.name);
  }
  for (const std::string& name : names) {
    const std::optional<std::string> path = options.text(name);
    if (!path || path->empty() || options.content(name) != nullptr ||
        (name.starts_with("model") && std::ranges::count(builtin_model_names(), *path) > 0))
      continue;
    paths.push_back(*path);
  }
  // Any word of an audited command may be its program or its data.
  const std::string command = options.text("command").value_or("");
  for (const std::string_view word : detail::split(command, '\0')) {
    if (access(std::string(word).c_str(), F_OK) == 0) paths.emplace_back(word);
  }
  if (const auto member = options.text("lhapdf"))
    paths.push_back(detail::lhapdf_info_path(*member));
  return paths;
}

std::vector<std::string> outputs_in(const Options& options) {
  std::vector<std::string> paths;
  for (const char* name : {"output", "junit", "plot"}) {
    if (const auto path = options.text(name)) paths.push_back(*path);
  }
  if (options.text("output").value_or("").ends_with(".npy"))
    paths.push_back(operator_metadata_path(*options.text("output")));
  return paths;
}

}  // namespace

void require_safe_outputs(const Options& options, const std::vector<std::string>& more_inputs) {
  if (const auto plot = options.text("plot"); plot && more_inputs.empty()) require_plottable(*plot);
  const std::vector<std::string> outputs = outputs_in(options);
  if (outputs.empty()) return;
  std::vector<std::string> inputs = inputs_in(options);
  inputs.insert(inputs.end(), more_inputs.begin(), more_inputs.end());
  for (const std::string& output : outputs) {
    require_writable(output);
    for (const std::string& input : inputs) require_distinct(output, input);
    for (const std::string& other : outputs) {
      if (&other == &output) continue;
      require_distinct(output, other == "-" ? "/dev/stdout" : other);
      if (is_standard_output(output) && is_standard_output(other))
        throw InputError("two outputs would be mixed on standard output; send one to a file");
    }
    // The shell may have sent the results to the same file.
    if (!options.has("output")) require_distinct(output, "/dev/stdout");
  }
}

void write_side_outputs(const Outcome& outcome, const Options& options) {
  if (const auto junit = options.text("junit")) write_file_atomically(*junit, outcome.junit);
  if (const auto plot = options.text("plot")) write_plot(outcome.plot, *plot);
}

}  // namespace gpdref::commands
