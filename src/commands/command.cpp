#include "commands/command.hpp"

#include <fmt/core.h>

#include "options/names.hpp"
#include "tables/text.hpp"

namespace gpdref::commands {

std::vector<Command> all_commands(const std::string& shipped_tables) {
  return {evolve_command(),
          compton_command(),
          input_command(),
          asymptotic_command(),
          tabulate_command(),
          verify_command(),
          study_command(),
          operator_command(),
          golden_command(shipped_tables),
          compare_command(shipped_tables)};
}

int threads_in(const Options& options) {
  constexpr int most_threads = 1024;
  const int threads = options.integer("threads").value_or(0);
  if (options.has("threads") && (threads < 1 || threads > most_threads)) {
    throw InputError(fmt::format("--threads is out of range; use 1 to {}", most_threads));
  }
  return threads;
}

Format output_format(const Options& options) {
  if (const auto format = options.choice("format", names::format)) return *format;
  const std::string path = detail::lower_case(options.text("output").value_or(""));
  for (const auto& [name, format] : names::format) {
    if (path.ends_with(fmt::format(".{}", name))) return format;
  }
  return Format::table;
}

}  // namespace gpdref::commands
