// A signal handler may do almost nothing, and the work may be deep in a user's function. So the
// handler wakes a thread, which cleans up and then lets the signal end the process.

#include "files/process/cleanup.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <system_error>
#include <thread>

namespace gpdref::detail {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

std::atomic<pid_t> watching_process = 0;
std::atomic<int> alarm_descriptor = -1;

void end_by_signal(int number) {
  std::signal(number, SIG_DFL);
  kill(getpid(), number);
}

void wake_watcher(int number) {
  const auto byte = static_cast<char>(number);
  // A forked worker inherits this handler, but owns nothing.
  if (getpid() != watching_process || write(alarm_descriptor, &byte, 1) != 1) end_by_signal(number);
}

using SignalHandler = void (*)(int);

void swap_handler(int number, SignalHandler from, SignalHandler to) {
  struct sigaction action {};
  sigaction(number, nullptr, &action);
  if (action.sa_handler != from) return;
  action.sa_handler = to;
  action.sa_flags = SA_RESTART;
  sigaction(number, &action, nullptr);
}

struct Registry {
  std::mutex mutex;
  /// The latest action comes first.
  std::list<std::function<void()>> releases;
};

Registry& registry() {
  static auto* const only = new Registry;  // never destroyed, since the watcher outlives main
  return *only;
}

void watch_for_signal(int descriptor) {
  char number = 0;
  while (read(descriptor, &number, 1) < 0 && errno == EINTR) {
  }
  // It stays locked, so that nothing new is acquired.
  registry().mutex.lock();
  for (const auto& release : registry().releases) release();
  sigset_t ending;
  sigemptyset(&ending);
  sigaddset(&ending, number);
  pthread_sigmask(SIG_UNBLOCK, &ending, nullptr);
  end_by_signal(number);
}

void start_watcher() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category());
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  // The thread inherits this mask, and so takes no signal that another has deferred.
  sigset_t all;
  sigset_t previous;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &previous);
  std::thread(watch_for_signal, ends[0]).detach();
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  alarm_descriptor = ends[1];
  watching_process = getpid();
}

void stop_watching_if_idle() {
  if (!registry().releases.empty()) return;
  for (const int number : ending_signals) swap_handler(number, wake_watcher, SIG_DFL);
}

}  // namespace

Cleanup::Cleanup(const std::function<void()>& acquire, std::function<void()> release) {
  const std::scoped_lock lock(registry().mutex);
  if (watching_process != getpid()) start_watcher();
  for (const int number : ending_signals) swap_handler(number, SIG_DFL, wake_watcher);
  try {
    acquire();
  } catch (...) {
    stop_watching_if_idle();
    throw;
  }
  release_ = registry().releases.insert(registry().releases.begin(), std::move(release));
}

Cleanup::~Cleanup() {
  const std::scoped_lock lock(registry().mutex);
  (*release_)();
  registry().releases.erase(release_);
  stop_watching_if_idle();
}

}  // namespace gpdref::detail
