#include "audit/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>

#include "audit/temporary_folder.hpp"
#include "gpdref/audit/audit.hpp"
#include "gpdref/numeric/execution.hpp"
#include "tables/text.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): not every unistd.h has it

namespace gpdref {
namespace {

constexpr int unsupported_status = 77;
constexpr std::size_t most_output_bytes = std::size_t{16} << 20U;
constexpr std::size_t kept_error_bytes = 300;
constexpr int poll_milliseconds = 20;

volatile std::sig_atomic_t pending_signal = 0;

/// Notes the signals that would end this process, so that the command can be ended first.
class SignalWatch {
 public:
  SignalWatch() {
    pending_signal = 0;
    struct sigaction note {};
    note.sa_handler = [](int number) { pending_signal = number; };
    for (std::size_t i = 0; i < watched.size(); ++i) {
      sigaction(watched.at(i), nullptr, &previous_.at(i));
      if (previous_.at(i).sa_handler != SIG_IGN) sigaction(watched.at(i), &note, nullptr);
    }
  }
  SignalWatch(const SignalWatch&) = delete;
  SignalWatch& operator=(const SignalWatch&) = delete;
  ~SignalWatch() {
    for (std::size_t i = 0; i < watched.size(); ++i)
      sigaction(watched.at(i), &previous_.at(i), nullptr);
  }

 private:
  static constexpr std::array watched{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  std::array<struct sigaction, watched.size()> previous_{};
};

[[noreturn]] void fail_to_start(const std::string& program, int error) {
  const char* const advice =
      error == ENOENT
          ? "write ./NAME for a file in this folder, and give each argument as a word of its own"
      : error == ENOEXEC ? "put its interpreter before it, as in python3 NAME"
                         : "check its permissions, or put its interpreter before it";
  throw InputError(fmt::format("the command '{}' cannot be started: {}; {}",
                               detail::valid_line(program), std::strerror(error), advice));
}

/// What a command writes to one stream.
class Capture {
 public:
  explicit Capture(const std::string& program) {
    if (pipe(ends_.data()) != 0) fail_to_start(program, errno);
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
  [[nodiscard]] bool is_flooded() const { return text.size() > most_output_bytes; }
  void read_on() {
    std::array<char, 65536> buffer{};
    for (ssize_t count = 0;
         !is_flooded() && (count = read(ends_[0], buffer.data(), buffer.size())) > 0;)
      text.append(buffer.data(), count);
  }

  std::string text;

 private:
  std::array<int, 2> ends_{-1, -1};
};

/// A command in a process group of its own, which ends with this object.
class Child {
 public:
  Child(std::vector<std::string> arguments, const std::string& scratch,
        const std::array<int, 3>& streams) {
    constexpr std::string_view scratch_name = "GPDREF_SCRATCH=";
    std::string setting = std::string(scratch_name) + scratch;
    std::vector<char*> environment{setting.data()};
    for (char** entry = environ; *entry != nullptr; ++entry) {
      if (!std::string_view(*entry).starts_with(scratch_name)) environment.push_back(*entry);
    }
    environment.push_back(nullptr);
    std::vector<char*> words;
    words.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) words.push_back(argument.data());
    words.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int stream = 0; stream < 3; ++stream)
      posix_spawn_file_actions_adddup2(&actions, streams.at(stream), stream);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int error =
        posix_spawnp(&id_, words[0], &actions, &attributes, words.data(), environment.data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) fail_to_start(arguments[0], error);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    kill(-id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }

  /// Empty while it runs. It is not reaped, so that no other process can take the number of its
  /// group.
  [[nodiscard]] std::optional<siginfo_t> ending() const {
    siginfo_t info{};
    const bool runs =
        waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid == 0;
    return runs ? std::nullopt : std::optional(info);
  }

 private:
  pid_t id_ = 0;
};

CodeAnswer failure(const std::string& what, std::string_view errors) {
  errors = detail::trim(errors.substr(errors.size() - std::min(errors.size(), kept_error_bytes)));
  return {CodeAnswer::Status::failed, errors.empty()
                                          ? what
                                          : fmt::format("{}; its standard error ends with: {}",
                                                        what, detail::valid_line(errors))};
}

CodeAnswer answer_of_command(const std::vector<std::string>& arguments, const std::string& scratch,
                             double seconds, const std::string& request) {
  // A file serves a command that reads its input late or never.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> input(std::tmpfile(), std::fclose);
  if (!input || std::fwrite(request.data(), 1, request.size(), input.get()) != request.size() ||
      std::fseek(input.get(), 0, SEEK_SET) != 0)
    fail_to_start(arguments[0], errno);
  Capture output(arguments[0]);
  Capture errors(arguments[0]);
  const SignalWatch watch;
  const Child child(arguments, scratch,
                    {fileno(input.get()), output.writing_end(), errors.writing_end()});
  const auto start = std::chrono::steady_clock::now();
  for (int wait = 1;; wait = std::min(wait + 1, poll_milliseconds)) {
    std::array ready{output.readiness(), errors.readiness()};
    poll(ready.data(), ready.size(), wait);
    if (pending_signal != 0) throw detail::Interrupted(pending_signal);
    const std::optional<siginfo_t> ending = child.ending();
    output.read_on();
    errors.read_on();
    if (output.is_flooded() || errors.is_flooded())
      return failure(fmt::format("the command wrote more than {} MiB", most_output_bytes >> 20U),
                     errors.text);
    if (ending && ending->si_code != CLD_EXITED)
      return failure(fmt::format("the command crashed with signal {} ({})", ending->si_status,
                                 strsignal(ending->si_status)),
                     errors.text);
    if (ending && ending->si_status == unsupported_status) return {CodeAnswer::Status::unsupported};
    if (ending && ending->si_status != 0)
      return failure(fmt::format("the command exited with status {}", ending->si_status),
                     errors.text);
    if (ending) return {CodeAnswer::Status::table, std::move(output.text)};
    if (std::chrono::steady_clock::now() - start > std::chrono::duration<double>(seconds))
      return failure(
          fmt::format("the command did not end within the time limit of {:g} s (--timeout)",
                      seconds),
          errors.text);
    detail::report_progress("waiting for the code", 0);
  }
}

}  // namespace

Code command_code(std::vector<std::string> arguments, double seconds) {
  if (arguments.empty())
    throw InputError(
        "there is no command to audit; give it after --, as in gpdref audit -- ./my_code");
  if (!(seconds > 0))
    throw InputError("--timeout is out of range; use a positive number of seconds");
  return [arguments = std::move(arguments), seconds,
          scratch = std::make_shared<detail::TemporaryFolder>()](const std::string& request) {
    return answer_of_command(arguments, scratch->path(), seconds, request);
  };
}

}  // namespace gpdref
