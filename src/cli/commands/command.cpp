#include "cli/commands/command.hpp"

#include <fmt/format.h>

#include "files/options/names.hpp"
#include "files/tables/text.hpp"

namespace gpdref::commands {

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
  return path.ends_with(".tex") ? Format::latex : Format::table;
}

}  // namespace gpdref::commands
