#include "files/process/process_tree.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <thread>
#include <utility>
#include <vector>

namespace gpdref::detail {
namespace {

struct ProcessStatus {
  pid_t id = 0;
  char state = 0;
  pid_t parent = 0;
  pid_t group = 0;
  pid_t session = 0;
};

/// Empty on a system without /proc.
std::vector<ProcessStatus> living_processes() {
  std::vector<ProcessStatus> all;
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc", error), end; !error && entry != end;
       entry.increment(error)) {
    ProcessStatus status;
    std::string line;
    if (!(std::istringstream(entry->path().filename()) >> status.id) ||
        !std::getline(std::ifstream(entry->path() / "stat"), line))
      continue;
    // The name before these fields is in brackets, and may hold anything.
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    if (fields >> status.state >> status.parent >> status.group >> status.session &&
        status.state != 'Z')
      all.push_back(status);
  }
  return all;
}

/// The processes of these sessions, to which those that their descendants have begun are added.
std::set<pid_t> members_of(std::set<pid_t>& sessions) {
  const std::vector<ProcessStatus> all = living_processes();
  std::set<pid_t> members;
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const ProcessStatus& process : all) {
      if (!sessions.contains(process.session) && !members.contains(process.parent)) continue;
      sessions.insert(process.session);
      has_grown = members.insert(process.id).second || has_grown;
    }
  }
  return members;
}

bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

}  // namespace

void end_process_tree(pid_t leader) {
  using namespace std::chrono_literals;
  std::set sessions{leader};
  const auto send = [&](int signal) {
    // Wrappers such as timeout leave the process group.
    for (const pid_t member : members_of(sessions)) {
      if (getpgid(member) != leader) kill(member, signal);
    }
    kill(-leader, signal);
  };
  const auto is_over = [&] { return has_ended(leader) && members_of(sessions).empty(); };
  if (!is_over()) {
    send(SIGTERM);
    const auto deadline = std::chrono::steady_clock::now() + 2s;
    while (!is_over() && std::chrono::steady_clock::now() < deadline)
      std::this_thread::sleep_for(10ms);
    send(SIGKILL);
  }
  kill(-leader, SIGKILL);
  while (waitpid(leader, nullptr, 0) < 0 && errno == EINTR) {
  }
}

}  // namespace gpdref::detail
