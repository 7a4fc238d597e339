#pragma once

#include <functional>
#include <string_view>

namespace gpdref {

/// How the library runs. Results never depend on it.
struct Execution {
  /// 0 uses every core.
  int threads = 0;
  /// Called often, on the thread that made the scope, with a stage and the fraction of it that is
  /// done. An exception thrown here stops the work and reaches the caller.
  std::function<void(std::string_view, double)> progress;
};

/// Applies an Execution to the calls that this thread makes until the end of the scope.
class ExecutionScope {
 public:
  /// Replaces this thread's Execution; the previous one returns at the end of the scope.
  explicit ExecutionScope(Execution execution);
  ExecutionScope(const ExecutionScope&) = delete;
  ExecutionScope& operator=(const ExecutionScope&) = delete;
  ~ExecutionScope();

 private:
  Execution execution_;
  const Execution* previous_;
};

namespace detail {

/// The threads that `parallel_for` would use here.
int available_threads();

/// Reports progress, and is the point at which cancelled work stops.
void report_progress(std::string_view stage, double fraction);

/// Calls body(0) … body(count − 1) at the caller's precision. A nested loop runs serially.
void parallel_for(std::string_view stage, int count, const std::function<void(int)>& body);

}  // namespace detail

}  // namespace gpdref
