#include "files/process/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "files/process/cleanup.hpp"
#include "files/process/process_tree.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): not every unistd.h has it

namespace gpdref::detail {
namespace {

constexpr int longest_poll_milliseconds = 20;

struct NotStarted {
  int error;
};

/// What a child writes to one stream. Unlike a file, a pipe cannot run out of room unnoticed.
class Capture {
 public:
  explicit Capture(std::size_t most_bytes) : most_bytes_(most_bytes) {
    if (pipe(ends_.data()) != 0) throw NotStarted{errno};
    for (const int end : ends_) fcntl(end, F_SETFD, FD_CLOEXEC);
    fcntl(ends_[0], F_SETFL, O_NONBLOCK);
  }
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  ~Capture() {
    for (const int end : ends_) close(end);
  }

  [[nodiscard]] int writing_end() const { return ends_[1]; }
  [[nodiscard]] pollfd readiness() const { return {ends_[0], POLLIN, 0}; }
  [[nodiscard]] bool is_flooded() const { return text.size() > most_bytes_; }
  void read_on() {
    std::array<char, 65536> buffer{};
    for (ssize_t count = 0;
         !is_flooded() && (count = read(ends_[0], buffer.data(), buffer.size())) > 0;)
      text.append(buffer.data(), count);
  }

  std::string text;

 private:
  std::size_t most_bytes_;
  std::array<int, 2> ends_{-1, -1};
};

using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// A file without a name serves a program that reads its input late, twice or never.
OpenFile file_holding(const std::string& text) {
  OpenFile file(std::tmpfile(), std::fclose);
  if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    throw InputError("cannot write a temporary file: " + std::generic_category().message(errno) +
                     "; make room in /tmp");
  }
  fcntl(fileno(file.get()), F_SETFD, FD_CLOEXEC);
  return file;
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& variables) {
  std::vector<std::string> settings;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string setting = *entry;
    if (!variables.contains(setting.substr(0, setting.find('=')))) settings.push_back(setting);
  }
  for (const auto& [name, value] : variables) settings.emplace_back(name).append("=").append(value);
  return settings;
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

/// In a session of its own, and with none of the signals that this process ignores or defers.
pid_t spawn(ChildRequest& request, const std::array<int, 3>& streams) {
  std::vector<std::string> environment = environment_with(request.variables);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream)
    posix_spawn_file_actions_adddup2(&actions, streams.at(stream), stream);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  for (const int number : {SIGTERM, SIGPIPE, SIGXFSZ}) sigaddset(&signals, number);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, request.words.at(0).c_str(), &actions, &attributes,
                   pointers_to(request.words).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw NotStarted{error};
  return child;
}

/// Where SIGCHLD is ignored, the system discards how a child ended. Cleanup serialises the calls.
void count_children(int change) {
  static int running = 0;
  static bool was_ignored = false;
  running += change;
  struct sigaction action {};
  sigaction(SIGCHLD, nullptr, &action);
  if (running > 0 && action.sa_handler == SIG_IGN) {
    was_ignored = true;
    std::signal(SIGCHLD, SIG_DFL);
  }
  if (running == 0 && std::exchange(was_ignored, false)) std::signal(SIGCHLD, SIG_IGN);
}

ChildResult wait_for(pid_t child, Capture& output, Capture& errors, double seconds) {
  using enum ChildResult::Ending;
  const auto start = std::chrono::steady_clock::now();
  for (int wait = 1;; wait = std::min(wait + 1, longest_poll_milliseconds)) {
    std::array ready{output.readiness(), errors.readiness()};
    poll(ready.data(), ready.size(), wait);
    // It is not reaped, so that no other process can take the number of its session.
    siginfo_t info{};
    if (waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 && errno != EINTR)
      return {not_started, errno};
    output.read_on();
    errors.read_on();
    if (output.is_flooded() || errors.is_flooded()) return {flooded};
    if (info.si_pid != 0) return {info.si_code == CLD_EXITED ? exited : signalled, info.si_status};
    if (std::chrono::steady_clock::now() - start > std::chrono::duration<double>(seconds))
      return {timed_out};
    report_progress("waiting for a program", 0);
  }
}

}  // namespace

ChildResult run_child(ChildRequest request) try {
  const OpenFile input = file_holding(request.input);
  Capture output(request.most_bytes);
  Capture errors(request.most_bytes);
  const Cleanup counted([] { count_children(1); }, [] { count_children(-1); });
  pid_t child = 0;
  const Cleanup running(
      [&] {
        child = spawn(request, {fileno(input.get()), output.writing_end(), errors.writing_end()});
      },
      [&] { end_process_tree(child); });
  ChildResult result = wait_for(child, output, errors, request.seconds);
  result.output = std::move(output.text);
  result.errors = std::move(errors.text);
  return result;
} catch (const NotStarted& failure) {
  return {ChildResult::Ending::not_started, failure.error};
}

}  // namespace gpdref::detail
