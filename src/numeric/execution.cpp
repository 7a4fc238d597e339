// Standard threads rather than OpenMP: each worker needs the caller's precision, exceptions must
// cross back, and ThreadSanitizer must be able to see the synchronisation.

#include "gpdref/numeric/execution.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

#include "gpdref/numeric/real.hpp"

namespace gpdref {
namespace {

struct Cancelled {};

/// What the threads of one loop share.
struct Team {
  std::string_view stage;
  int count = 0;
  std::atomic<int> next = 0;
  std::atomic<int> finished = 0;
  std::atomic<bool> cancelled = false;
  std::once_flag first_failure{};
  std::exception_ptr failure{};

  template <class Function>
  void guarded(const Function& function) {
    try {
      function();
    } catch (...) {
      std::call_once(first_failure, [&] { failure = std::current_exception(); });
      cancelled = true;
    }
  }
};

thread_local const Execution* current_execution = nullptr;
thread_local Team* current_team = nullptr;

void take_items(Team& team, const std::function<void(int)>& body) {
  team.guarded([&] {
    for (int item = team.next++; item < team.count; item = team.next++) {
      detail::report_progress(team.stage, 0);
      body(item);
      ++team.finished;
    }
  });
}

}  // namespace

ExecutionScope::ExecutionScope(Execution execution)
    : execution_(std::move(execution)), previous_(std::exchange(current_execution, &execution_)) {}

ExecutionScope::~ExecutionScope() { current_execution = previous_; }

int detail::available_threads() {
  if (current_team != nullptr) return 1;
  if (current_execution != nullptr && current_execution->threads > 0)
    return current_execution->threads;
  static const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  return cores;
}

void detail::report_progress(std::string_view stage, double fraction) {
  if (current_team != nullptr) {
    if (current_team->cancelled) throw Cancelled();
    fraction = (current_team->finished + (stage == current_team->stage ? fraction : 0)) /
               current_team->count;
    stage = current_team->stage;
  }
  if (current_execution != nullptr && current_execution->progress)
    current_execution->progress(stage, fraction);
}

void detail::parallel_for(std::string_view stage, int count, const std::function<void(int)>& body) {
  const int threads = std::min(available_threads(), count);
  if (threads <= 1) {
    for (int item = 0; item < count; ++item) {
      report_progress(stage, static_cast<double>(item) / count);
      body(item);
    }
    return;
  }
  Team team{stage, count};
  std::vector<std::future<void>> workers;
  current_team = &team;
  team.guarded([&] {
    for (int i = 1; i < threads; ++i) {
      // Where no thread can be had, the work is deferred, and the others do it.
      workers.push_back(
          std::async(std::launch::async | std::launch::deferred, [&, bits = working_precision()] {
            const PrecisionScope scope(bits);
            current_team = &team;
            take_items(team, body);
            current_team = nullptr;
          }));
    }
  });
  take_items(team, body);
  for (const auto& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) {
      team.guarded([&] { report_progress(stage, 0); });
    }
  }
  current_team = nullptr;
  if (team.failure) std::rethrow_exception(team.failure);
}

}  // namespace gpdref
