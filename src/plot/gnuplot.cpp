#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/plot/plot.hpp"
#include "gpdref/tables/files.hpp"
#include "tables/text.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): only glibc declares it

namespace gpdref {
namespace {

/// A file without a name, so that nothing is left if the program is stopped.
class AnonymousFile {
 public:
  AnonymousFile() {
    if (!file_) throw InputError("cannot make a temporary file for gnuplot; make room in /tmp");
  }
  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }
  void fill(const std::string& text) const {
    if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
        std::fflush(file_.get()) != 0) {
      throw InputError("cannot write the script for gnuplot; make room in /tmp");
    }
    std::rewind(file_.get());
  }
  [[nodiscard]] std::string content() const {
    std::rewind(file_.get());
    std::string text;
    std::array<char, 4096> buffer{};
    while (const std::size_t got = std::fread(buffer.data(), 1, buffer.size(), file_.get()))
      text.append(buffer.data(), got);
    return text;
  }

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  std::unique_ptr<std::FILE, Closer> file_{std::tmpfile()};
};

/// What gnuplot writes when given `script`. No shell is involved.
std::string run_gnuplot(const std::string& script) {
  const std::array<AnonymousFile, 3> streams;
  streams[STDIN_FILENO].fill(script);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int i = 0; i < 3; ++i)
    posix_spawn_file_actions_adddup2(&actions, streams.at(i).descriptor(), i);
  std::string program = "gnuplot";
  std::string no_startup_file = "--default-settings";
  const std::array<char*, 3> arguments{program.data(), no_startup_file.data(), nullptr};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw InputError(
        "plots need gnuplot; install it (apt: gnuplot-nox, conda: gnuplot), or leave out --plot");
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status != 0) {
    throw InputError(
        fmt::format("gnuplot failed ({:.300}); try another format, or leave out --plot",
                    detail::trim(detail::single_line(streams[STDERR_FILENO].content()))));
  }
  return streams[STDOUT_FILENO].content();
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
