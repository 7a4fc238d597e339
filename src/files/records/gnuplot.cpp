#include <fmt/format.h>

#include "files/process/child_process.hpp"
#include "files/records/plot.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref {
namespace {

/// What gnuplot writes when given `script`.
std::string run_gnuplot(const std::string& script) {
  using enum detail::ChildResult::Ending;
  detail::ChildResult result = detail::run_child({{"gnuplot", "--default-settings"}, script});
  if (result.ending == not_started)
    throw InputError(
        "plots need gnuplot; install it (apt: gnuplot-nox, conda: gnuplot), or leave out --plot");
  if (result.ending != exited || result.code != 0) {
    throw InputError(
        fmt::format("gnuplot failed ({:.300}); try another format, or leave out --plot",
                    detail::trim(detail::single_line(result.errors))));
  }
  return std::move(result.output);
}

}  // namespace

void require_plottable(const std::string& path) {
  plot_script({}, path);
  require_writable(path);
  run_gnuplot("");
}

void write_plot(const Plot& plot, const std::string& path) {
  write_file_atomically(path, run_gnuplot(plot_script(plot, path)));
}

}  // namespace gpdref
